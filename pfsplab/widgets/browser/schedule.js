// The arithmetic of problem/schedule.py again, so that a drag need not wait for Python.
// Times are whole numbers of ticks: ticks[job][machine].

function nextRow(free, durations) {
  let done = 0;
  return durations.map((duration, machine) => (done = Math.max(done, free[machine]) + duration));
}

// finish[position][machine]
function finishTimes(ticks, order) {
  let free = ticks[0].map(() => 0);
  return order.map((job) => (free = nextRow(free, ticks[job])));
}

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

// When `job` would leave `machine`, for each position that it could be shifted to.
function finishAtEachTarget(ticks, order, job, machine) {
  const others = order.filter((other) => other !== job);
  const heads = [ticks[0].map(() => 0), ...finishTimes(ticks, others)];
  return heads.map((free) => nextRow(free, ticks[job])[machine]);
}
