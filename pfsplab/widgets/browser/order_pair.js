// One order above another, and a line from each job to itself. See parts/valley_view.py.

const BOX_HEIGHT = 20;

function paintOrderPair(pen, { upper, lower, jobs, job_colours }) {
  const row = { x: 4, width: pen.width - 8, height: BOX_HEIGHT };
  const top = LINE_HEIGHT + 4, bottom = pen.height - LINE_HEIGHT - 4 - BOX_HEIGHT;
  const colourOf = (job) => job_colours[job % job_colours.length];
  const middle = ({ order }, job) => row.x + (row.width * (order.indexOf(job) + 0.5)) / order.length;
  for (const job of upper.order) {
    const ends = [[middle(upper, job), top + BOX_HEIGHT], [middle(lower, job), bottom]];
    pen.line(ends, colourOf(job), { width: jobs.length > 30 ? 1.2 : 2.5 });
  }
  const look = (job) => [colourOf(job), "label", jobs[job]];
  pen.order(upper.order, { ...row, y: top }, look);
  pen.order(lower.order, { ...row, y: bottom }, look);
  pen.label(upper.name, [row.x, top - 2], ["aboveRight"]);
  pen.label(lower.name, [row.x, bottom + BOX_HEIGHT + 2], ["belowRight"], { colour: "best" });
}

function mount(el) {
  return addCanvas(addRoot(el), paintOrderPair);
}
