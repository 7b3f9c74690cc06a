// Connects the map to the pointer, the keyboard and the panel. The user's text is only ever set as text.

const byId = id => document.getElementById(id);
const scene = JSON.parse(byId('scene').textContent);
const view = new MapView(byId('network'), scene);
const surface = byId('highlight');
const tip = byId('tip');

function readable(value) {
  if (typeof value !== 'number') return String(value);
  const digits = Math.abs(value) < 1 ? {maximumSignificantDigits: 3} : {maximumFractionDigits: 2};
  return value.toLocaleString('en', digits);
}

function showDetails(item, x, y) {
  view.highlight(surface, item);
  tip.hidden = !item;
  if (!item) return;
  tip.replaceChildren();
  const columns = item.course ? scene.arcColumns : scene.nodeColumns;
  for (let i = 0; i < item.row.length; i += 2) {
    const line = tip.insertRow();
    line.insertCell().textContent = columns[item.row[i]];
    line.insertCell().textContent = readable(item.row[i + 1]);
  }
  const beside = (at, size, room) => Math.max(0, at + 16 + size > room ? at - 16 - size : at + 16) + 'px';
  tip.style.left = beside(x, tip.offsetWidth, surface.clientWidth);
  tip.style.top = beside(y, tip.offsetHeight, surface.clientHeight);
}

function draw() {
  view.coloursBySize = byId('by-size')?.checked ?? false;
  view.draw();
  if (!scene.lengthPerUnit) return;
  const lengthPerPixel = scene.lengthPerUnit / view.zoom;
  const power = 10 ** Math.floor(Math.log10(160 * lengthPerPixel));
  const bar = [5, 2, 1].map(step => step * power).find(length => length <= 160 * lengthPerPixel) ?? power;
  byId('scale').hidden = false;
  byId('scale').style.width = bar / lengthPerPixel + 'px';
  byId('scale').textContent = readable(bar) + ' ' + scene.lengthUnit;
}

// Events come faster than a large map can be drawn, so those of one frame share a drawing.
let drawingDue = false;
function move(change) {
  change();
  showDetails(null);
  if (drawingDue) return;
  drawingDue = true;
  requestAnimationFrame(() => {
    drawingDue = false;
    draw();
  });
}

function pixelOf(event) {
  const corner = surface.getBoundingClientRect();
  return {x: event.clientX - corner.left, y: event.clientY - corner.top};
}

const pressed = new Map();
surface.addEventListener('pointerdown', event => {
  const at = pixelOf(event);
  pressed.set(event.pointerId, at);
  showDetails(view.pick(at.x, at.y), at.x, at.y);
});
for (const type of ['pointerup', 'pointercancel']) {
  window.addEventListener(type, event => pressed.delete(event.pointerId));
}
window.addEventListener('pointermove', event => {
  const at = pixelOf(event), last = pressed.get(event.pointerId);
  if (!last) {
    showDetails(event.target === surface ? view.pick(at.x, at.y) : null, at.x, at.y);
    return;
  }
  const other = [...pressed.values()].find(place => place !== last);
  pressed.set(event.pointerId, at);
  if (other) {
    const spread = place => Math.max(1, Math.hypot(place.x - other.x, place.y - other.y));
    move(() => view.magnify(spread(at) / spread(last), other.x, other.y));
  } else {
    move(() => view.pan(at.x - last.x, at.y - last.y));
  }
});
surface.addEventListener('wheel', event => {
  event.preventDefault();
  const at = pixelOf(event);
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  move(() => view.magnify(Math.exp(-pixels / 400), at.x, at.y));
}, {passive: false});

const commands = new Map([
  ['+', () => view.magnify(1.6)],
  ['=', () => view.magnify(1.6)],
  ['-', () => view.magnify(1 / 1.6)],
  ['0', () => view.fit()],
  ['ArrowLeft', () => view.pan(80, 0)],
  ['ArrowRight', () => view.pan(-80, 0)],
  ['ArrowUp', () => view.pan(0, 80)],
  ['ArrowDown', () => view.pan(0, -80)],
]);
window.addEventListener('keydown', event => {
  if (commands.has(event.key) && !event.ctrlKey && !event.metaKey) move(commands.get(event.key));
});
for (const button of document.querySelectorAll('[data-key]')) {
  button.addEventListener('click', () => move(commands.get(button.dataset.key)));
}
for (const button of document.querySelectorAll('[data-node]')) {
  button.addEventListener('click', () => {
    const site = view.markers[Number(button.dataset.node)];
    move(() => view.show(site.x, site.y, Math.max(view.zoom, 1.5 / scene.symbolSize)));
    showDetails(site, surface.clientWidth / 2, surface.clientHeight / 2);
  });
}
byId('by-size')?.addEventListener('change', () => move(() => {}));
window.addEventListener('resize', () => move(() => {}));
draw();
