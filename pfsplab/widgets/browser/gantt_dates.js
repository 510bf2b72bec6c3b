// For gantt.js: release dates in a lane above the machines, and due dates in a lane below.
// It is plots/schedules/gantt_dates.py again.

const MOST_JOINED = 60; // jobs; more lines from a date to its bar would hide each other
const FARTHEST_DUE = 1.3; // makespans; a later due date waits at the edge of the chart

const dueTicks = (state, job) => state.due_dates[job] / state.tick;
const showsDueDates = (state) => state.due_dates !== null && state.placed === null;

function lastDueInView(state, makespan) {
  const dates = showsDueDates(state) ? state.jobs.map((_, job) => dueTicks(state, job)) : [];
  return Math.max(0, ...dates.filter((date) => date <= FARTHEST_DUE * makespan));
}

const releaseNote = (state, job) => `released at ${asTime(state, BigInt(state.release[job]))}`;

function dueNote(state, row) {
  const due = state.due_dates[row.job], end = row.finish.at(-1);
  if (!isLate(state, row)) return `due at ${due}, on time`;
  const lateBy = state.objective === "tardiness"
    ? asTime(state, end - BigInt(state.deadlines[row.job]))
    : +(Number(end) * state.tick - due).toPrecision(10);
  return `due at ${due}, late by ${lateBy}`;
}

// Each has its place, its shape, its hover text, and the corner of the bar that it is joined to.
function dateMarks(state, scene, at) {
  const last = state.machines.length - 1, marks = [];
  for (const row of scene.rows) {
    const { job } = row, start = scene.start[job];
    if (state.release) {
      const bar = [at.x(start[0]), at.y(-HALF_BAR)], note = () => releaseNote(state, job);
      marks.push({ job, x: at.x(state.release[job]), y: 6, shape: "release", bar, note });
    }
    if (showsDueDates(state)) {
      const due = dueTicks(state, job), note = () => dueNote(state, row);
      const bar = [at.x(start[last] + Number(state.ticks[job][last])), at.y(last + HALF_BAR)];
      const shape = isLate(state, row) ? "late" : due > at.until ? "later" : "due";
      marks.push({ job, x: at.x(Math.min(due, at.until)), y: at.bottom - 6, shape, bar, note });
    }
  }
  // Jobs often share a due date. Where one meets it and another does not, both must be seen.
  const met = new Set(marks.filter(({ shape }) => shape === "due").map(({ x }) => x));
  for (const mark of marks) if (mark.shape === "late" && met.has(mark.x)) mark.y -= 11;
  return marks;
}

const CORNERS = {
  release: [[-1, -1], [1, -1], [0, 1]],
  due: [[-1, 1], [1, 1], [0, -1]],
  later: [[-1, -1], [-1, 1], [1, 0]],
};

function paintDates(pen, state, scene, at, colours) {
  const marks = dateMarks(state, scene, at), isFew = scene.rows.length <= MOST_JOINED;
  const size = isFew ? 4.5 : 3;
  const trace = (points) => (pen.beginPath(), points.forEach((point) => pen.lineTo(...point)));
  for (const { job, x, y, shape, bar } of marks) {
    if ((!isFew || shape === "later") && job !== scene.picked) continue;
    pen.strokeStyle = shape === "late" ? colours.late : colours.grey;
    pen.lineWidth = job === scene.picked ? 2 : 1;
    pen.setLineDash(shape === "late" ? [] : [2, 2]);
    trace([[x, y], bar]);
    pen.stroke();
  }
  pen.setLineDash([]);
  marks.sort((one, other) => (one.shape === "late") - (other.shape === "late")); // crosses on top
  for (const { job, x, y, shape } of marks) {
    const around = (corners) => trace(corners.map(([dx, dy]) => [x + size * dx, y + size * dy]));
    if (shape === "late") {
      Object.assign(pen, { strokeStyle: colours.late, lineWidth: isFew ? 2 : 1.5 });
      around([[-1, -1], [1, 1], [0, 0], [1, -1], [-1, 1]]);
    } else {
      Object.assign(pen, { fillStyle: jobColour(state, job), strokeStyle: colours.ink, lineWidth: 1 });
      around(CORNERS[shape]);
      pen.closePath();
      pen.fill();
    }
    pen.stroke();
  }
}
