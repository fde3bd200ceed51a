// Draws a box, a lasso or a line while the visitor drags, and then hands its corners to the server
// in `plot.tags`. `mode.tags[0]` says which to draw. `pan` is the tool that moves a map.
export default function ({plot, band, mode, pan}, cause) {
  let [kind] = mode.tags;
  if (cause === mode) {
    plot.toolbar.active_drag = kind === "move" ? pan : null;
    return;
  }
  if (!pan && kind !== "lasso") kind = "box";
  if (kind === "move" || plot.toolbar.gestures.pan.active) return;

  if (cause.event_name === "panstart") band.trail = [];
  const {trail} = band;
  if (!trail || !Number.isFinite(cause.x + cause.y)) return;
  trail.push(cause);
  const [first, last] = [trail[0], trail.at(-1)];
  const points = kind === "lasso" ? trail : [first, last];
  const [xs, ys] = [points.map(({x}) => x), points.map(({y}) => y)];

  if (cause.event_name !== "panend") {
    if (kind !== "box") band.setv({xs: [...xs, first.x], ys: [...ys, first.y]});
    else band.setv({xs: [first.x, last.x, last.x, first.x], ys: [first.y, first.y, last.y, last.y]});
    return;
  }
  band.trail = null;
  band.setv({xs: [], ys: []});
  const reach = Math.max(...trail.map(({sx, sy}) => Math.hypot(sx - first.sx, sy - first.sy)));
  if (reach > 5 && (kind !== "lasso" || trail.length > 3)) plot.tags = [kind, xs, ys, Date.now()];
}
