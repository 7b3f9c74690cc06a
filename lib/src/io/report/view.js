'use strict';
// Draws the scene on a canvas, and finds what lies under the pointer.

// In the order of Scene::Symbol.
const [JUNCTION, CUSTOMER, UNSERVED, UNUSED_SITE, OPEN_SITE, LEFT_OUT] = [0, 1, 2, 3, 4, 5];
const INK = '#1d2530', NEUTRAL = '#66707c';

function distanceToCourse(course, x, y) {
  let best = Infinity;
  for (let i = 2; i < course.length; i += 2) {
    const dx = course[i] - course[i - 2], dy = course[i + 1] - course[i - 1];
    const px = x - course[i - 2], py = y - course[i - 1];
    const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    best = Math.min(best, Math.hypot(px - t * dx, py - t * dy));
  }
  return best;
}

function boxOf(course) {
  const box = {left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity};
  for (let i = 0; i < course.length; i += 2) {
    box.left = Math.min(box.left, course[i]);
    box.right = Math.max(box.right, course[i]);
    box.top = Math.min(box.top, course[i + 1]);
    box.bottom = Math.max(box.bottom, course[i + 1]);
  }
  return box;
}

function overlap(a, b) {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

class MapView {
  constructor(canvas, scene) {
    this.canvas = canvas;
    this.scene = scene;
    this.markers = scene.markers.map(([x, y, symbol, colour, row]) => ({x, y, symbol, colour, row}));
    this.strokes = scene.strokes.map(
        ([width, colour, course, row, sizeColour]) =>
          ({width, colour, course, row, sizeColour, box: boxOf(course)}));
    this.coloursBySize = false;
    this.layers = [LEFT_OUT, CUSTOMER, UNUSED_SITE, UNSERVED, OPEN_SITE].map(
        symbol => this.markers.filter(marker => marker.symbol === symbol));
    this.fit();
  }

  get fittingZoom() {
    const room = (side, extent) => Math.max(side - 70, 30) / Math.max(extent, 1);
    return Math.min(room(this.canvas.clientWidth, this.scene.width),
                    room(this.canvas.clientHeight, this.scene.height));
  }

  // Symbols grow as the map is magnified, until they have their full size.
  get symbolSize() {
    return Math.max(0.2, Math.min(1.2, this.scene.symbolSize * this.zoom));
  }

  fit() {
    this.show(this.scene.width / 2, this.scene.height / 2, this.fittingZoom);
  }

  show(x, y, zoom) {
    this.centre = {x, y};
    this.zoom = zoom;
  }

  toScene(x, y) {
    return {x: this.centre.x + (x - this.canvas.clientWidth / 2) / this.zoom,
            y: this.centre.y + (y - this.canvas.clientHeight / 2) / this.zoom};
  }

  pan(dx, dy) {
    this.show(this.centre.x - dx / this.zoom, this.centre.y - dy / this.zoom, this.zoom);
  }

  // The place at the pixel (x, y) stays there.
  magnify(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const before = this.toScene(x, y);
    this.zoom = Math.max(this.fittingZoom / 4, Math.min(2000, this.zoom * factor));
    const after = this.toScene(x, y);
    this.show(this.centre.x + before.x - after.x, this.centre.y + before.y - after.y, this.zoom);
  }

  // A site or customer near the pixel, else an arc, else a junction right under it.
  pick(pixelX, pixelY) {
    const {x, y} = this.toScene(pixelX, pixelY);
    const reach = 9 / this.zoom;
    const near = {left: x - reach, right: x + reach, top: y - reach, bottom: y + reach};
    let best = null, bestDistance = reach;
    const offer = (item, distance) => {
      if (distance <= bestDistance) [best, bestDistance] = [item, distance];
    };
    for (const marker of this.markers) {
      if (Math.abs(marker.x - x) > reach || Math.abs(marker.y - y) > reach) continue;
      const bonus = marker.symbol === JUNCTION ? 0 : marker.symbol === OPEN_SITE ? 0.8 : 0.4;
      offer(marker, Math.hypot(marker.x - x, marker.y - y) - bonus * reach);
    }
    for (const stroke of this.strokes) {
      if (overlap(stroke.box, near)) offer(stroke, distanceToCourse(stroke.course, x, y) + 0.3 * reach);
    }
    return best;
  }

  // Clears a canvas, and sets it up for drawing in the scene's coordinates.
  prepare(canvas) {
    const ratio = window.devicePixelRatio || 1;
    canvas.width = canvas.clientWidth * ratio;
    canvas.height = canvas.clientHeight * ratio;
    const corner = this.toScene(0, 0);
    const pen = canvas.getContext('2d');
    pen.scale(ratio * this.zoom, ratio * this.zoom);
    pen.translate(-corner.x, -corner.y);
    pen.lineCap = pen.lineJoin = 'round';
    return pen;
  }

  draw() {
    const pen = this.prepare(this.canvas);
    const from = this.toScene(-20, -20);
    const to = this.toScene(this.canvas.clientWidth + 20, this.canvas.clientHeight + 20);
    const visible = {left: from.x, right: to.x, top: from.y, bottom: to.y};
    const strokes = this.strokes.filter(stroke => overlap(stroke.box, visible));
    const [leftOut, ...shown] = this.layers.map(
        layer => layer.filter(({x, y}) => x >= from.x && x <= to.x && y >= from.y && y <= to.y));
    this.drawStrokes(pen, strokes.filter(stroke => stroke.width <= 1));
    for (const marker of leftOut) this.drawMarker(pen, marker);
    this.drawStrokes(pen, strokes.filter(stroke => stroke.width > 1));
    for (const layer of shown) {
      for (const marker of layer) this.drawMarker(pen, marker);
    }
    this.drawWarned(pen);
    const sites = shown[shown.length - 1];
    if (sites.length <= 30) this.drawLabels(pen, sites, from);
  }

  trace(pen, course) {
    pen.moveTo(course[0], course[1]);
    for (let i = 2; i < course.length; i += 2) pen.lineTo(course[i], course[i + 1]);
  }

  colourOf({width, colour, sizeColour}) {
    return this.coloursBySize && width > 1 ? sizeColour ?? NEUTRAL : colour;
  }

  // The strokes are sorted by style, so a run of them makes one path.
  drawStrokes(pen, strokes) {
    const pixel = Math.max(this.symbolSize, 0.4) / this.zoom;
    for (let next = 0; next < strokes.length;) {
      const {width} = strokes[next], colour = this.colourOf(strokes[next]);
      const isAlike = stroke => stroke.width === width && this.colourOf(stroke) === colour;
      const limit = Math.min(strokes.length, next + 200);
      pen.beginPath();
      for (; next < limit && isAlike(strokes[next]); ++next) this.trace(pen, strokes[next].course);
      pen.lineWidth = width * pixel;
      pen.strokeStyle = colour;
      pen.stroke();
    }
  }

  drawMarker(pen, {x, y, symbol, colour}) {
    const size = least => Math.max(this.symbolSize, least) / this.zoom;
    pen.beginPath();
    if (symbol === CUSTOMER) {
      pen.arc(x, y, this.scene.customerRadius * size(0), 0, 2 * Math.PI);
    } else if (symbol === LEFT_OUT) {
      pen.arc(x, y, 0.8 * this.scene.customerRadius * size(0), 0, 2 * Math.PI);
      pen.lineWidth = 1.3 * size(0);
    } else if (symbol === UNSERVED) {
      pen.arc(x, y, (this.scene.customerRadius + 1.8) * size(0.5), 0, 2 * Math.PI);
      pen.lineWidth = 2.4 * size(0.5);
    } else {
      const side = symbol === OPEN_SITE ? 17 * size(0.5) : 10 * size(0.3);
      pen.rect(x - side / 2, y - side / 2, side, side);
      pen.lineWidth = side / 8;
    }
    const fill = this.coloursBySize ? NEUTRAL : colour;
    pen.fillStyle = symbol === CUSTOMER || symbol === OPEN_SITE ? fill : '#fff';
    pen.fill();
    if (symbol !== CUSTOMER) {
      pen.strokeStyle = symbol === OPEN_SITE ? INK : colour;
      pen.stroke();
    }
  }

  drawWarned(pen) {
    const places = this.scene.warned;
    pen.lineWidth = 2 / this.zoom;
    pen.strokeStyle = this.scene.warningColour;
    for (let i = 0; i < places.length; i += 2) {
      pen.beginPath();
      pen.arc(places[i], places[i + 1], 9 * Math.max(this.symbolSize, 0.5) / this.zoom, 0, 2 * Math.PI);
      pen.stroke();
    }
  }

  // Text is set in pixels: browsers draw a tiny font badly, however much it is scaled up.
  drawLabels(pen, sites, origin) {
    pen.translate(origin.x, origin.y);
    pen.scale(1 / this.zoom, 1 / this.zoom);
    Object.assign(pen, {font: '600 13px sans-serif', lineWidth: 4, strokeStyle: '#fff', fillStyle: INK});
    for (const site of sites) {
      const text = String(site.row[1]).slice(0, 30), x = (site.x - origin.x) * this.zoom;
      const leftwards = x + pen.measureText(text).width > this.canvas.clientWidth;
      pen.textAlign = leftwards ? 'right' : 'left';
      const label = [text, x + (leftwards ? -12 : 12), (site.y - origin.y) * this.zoom - 10];
      pen.strokeText(...label);
      pen.fillText(...label);
    }
  }

  // The highlight has a canvas of its own, so that hovering never redraws the network.
  highlight(canvas, item) {
    const pen = this.prepare(canvas);
    if (!item) return;
    if (item.course) {
      this.trace(pen, item.course);
    } else {
      pen.arc(item.x, item.y, 13 / this.zoom, 0, 2 * Math.PI);
    }
    pen.lineWidth = (item.course ? 11 : 4) / this.zoom;
    pen.strokeStyle = INK + '55';
    pen.stroke();
  }
}
