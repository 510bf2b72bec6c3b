// The arithmetic of problem/schedule.py again, so that a drag need not wait for Python.
// `rules` comes from parts/gantt_rules.py. Times and costs are BigInts of ticks, and so exact.

const later = (one, other) => (one > other ? one : other);

// When `job` passes each machine, if it follows the row `before`. The first job follows none.
function nextRow(rules, before, job) {
  const times = rules.ticks[job].map(BigInt), free = before?.leave ?? times.map(() => 0n);
  const setups = before && rules.setups?.[before.job][job];
  const ready = setups ? free.map((time, machine) => time + BigInt(setups[machine])) : free;
  let now = BigInt(rules.release?.[job] ?? 0);
  if (rules.waiting === "no-wait") {
    let ahead = 0n;
    times.forEach((time, machine) => ((now = later(now, ready[machine] - ahead)), (ahead += time)));
  }
  const start = [];
  const finish = times.map((time, machine) => (now = (start[machine] = later(now, ready[machine])) + time));
  const leave = rules.waiting === "blocking" ? [...start.slice(1), now] : finish;
  return { job, free, ready, start, finish, leave }; // the setup lasts from `free` to `ready`
}

// A row for each position.
function timetable(rules, order) {
  let row;
  return order.map((job) => (row = nextRow(rules, row, job)));
}

function costOf(rules, rows) {
  if (rules.objective === "makespan") return rows.at(-1).finish.at(-1);
  const since = rules.objective === "flowtime" ? rules.release : rules.deadlines;
  const share = ({ job, finish }) =>
    BigInt(rules.weights[job]) * later(0n, finish.at(-1) - BigInt(since?.[job] ?? 0));
  return rows.reduce((sum, row) => sum + share(row), 0n);
}

const isLate = (rules, { job, finish }) =>
  rules.deadlines !== null && finish.at(-1) > BigInt(rules.deadlines[job]);

// A list of [position, machine], traced backwards. In a tie it stays on the machine.
function criticalPath(finish) {
  let position = finish.length - 1, machine = finish[0].length - 1;
  const path = [[position, machine]];
  while (position || machine) {
    const waitedForMachine =
      position && (!machine || finish[position - 1][machine] >= finish[position][machine - 1]);
    if (waitedForMachine) position--;
    else machine--;
    path.push([position, machine]);
  }
  return path.reverse();
}

// A list of [first, last, machine]: two or more positions that the path spends on one machine.
function criticalBlocks(path) {
  const runs = [];
  for (const [position, machine] of path) {
    if (runs.at(-1)?.[2] === machine) runs.at(-1)[1] = position;
    else runs.push([position, position, machine]);
  }
  return runs.filter(([first, last]) => last > first);
}

function shifted(order, job, target) {
  const others = order.filter((other) => other !== job);
  others.splice(target, 0, job);
  return others;
}

// When `job` would finish on `machine`, for each position that it could be shifted to.
function finishAtEachTarget(rules, order, job, machine) {
  const heads = timetable(rules, order.filter((other) => other !== job));
  return [undefined, ...heads].map((before) => nextRow(rules, before, job).finish[machine]);
}
