// Widens one axis until both have the same scale. `x_range.tags` holds the box that must be seen.
export default function ({plot}) {
  const {x_range: x, y_range: y, inner_width: width, inner_height: height} = plot;
  const [left, right, bottom, top] = x.tags;
  if (!(width > 0 && height > 0 && x.tags.length)) return;
  const perPixel = Math.max((right - left) / width, Math.abs(top - bottom) / height);
  const [dx, dy] = [perPixel * width / 2, Math.sign(top - bottom) * perPixel * height / 2];
  x.setv({start: (left + right) / 2 - dx, end: (left + right) / 2 + dx}, {sync: false});
  y.setv({start: (bottom + top) / 2 - dy, end: (bottom + top) / 2 + dy}, {sync: false});
}
