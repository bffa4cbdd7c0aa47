// A canvas that is sharp on any screen, with a plotting area and the few shapes that the views draw. Shapes take CSS
// pixels.

import { short, ticks } from './numbers.js';

/**
 * @import { Pair } from './model.js'
 * @import { Colours } from './widget.js'
 * @typedef {{ x: Pair, y: Pair }} Box The low and the high end of each axis.
 * @typedef {{ left: number, top: number, right: number, bottom: number }} Sides
 * @typedef {{ stroke?: string, fill?: string, width?: number, dash?: number[], opacity?: number }} Style
 */

/** A canvas drops a line whose end is absurdly far away, so points are pulled in to this many pixels. */
const FARTHEST = 1e5;

const POINTER_LENGTH = 20;

/** A generous guess at the width of a digit on an axis, in pixels. */
const DIGIT_WIDTH = 7;

export class Pane {
  /**
   * Clears the canvas for one frame.
   * @param {HTMLCanvasElement} canvas
   * @param {Colours} colours
   * @param {Sides} margins
   */
  constructor(canvas, colours, margins = { left: 0, top: 0, right: 0, bottom: 0 }) {
    this.colours = colours;
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.area = { left: margins.left, top: margins.top, right: this.width - margins.right, bottom: this.height - margins.bottom };
    /** @type {Box} What the plotting area shows. */
    this.box = { x: [0, 1], y: [0, 1] };
    this.font = getComputedStyle(canvas).fontFamily;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.context = contextOf(canvas);
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.lineJoin = this.context.lineCap = 'round';
  }

  /**
   * @param {Pair} point
   * @returns {Pair}
   */
  toPixels([x, y]) {
    const { box, area } = this;
    const across = (x - box.x[0]) / (box.x[1] - box.x[0]) * (area.right - area.left);
    const up = (y - box.y[0]) / (box.y[1] - box.y[0]) * (area.bottom - area.top);
    const shrink = Math.min(1, FARTHEST / Math.hypot(across, up));
    return [area.left + shrink * across, area.bottom - shrink * up];
  }

  /**
   * @param {Pair} pixel
   * @returns {Pair}
   */
  fromPixels([x, y]) {
    const { box, area } = this;
    return [
      box.x[0] + (x - area.left) / (area.right - area.left) * (box.x[1] - box.x[0]),
      box.y[0] + (area.bottom - y) / (area.bottom - area.top) * (box.y[1] - box.y[0]),
    ];
  }

  /**
   * @param {Pair[]} points
   * @param {Style} style
   */
  line(points, style) {
    this.paint(polyline(points), style);
  }

  /**
   * @param {Pair} centre
   * @param {number} radius
   * @param {Style} style
   */
  circle(centre, radius, style) {
    this.paint(disc(centre, radius), style);
  }

  /**
   * @param {Pair} corner The top left one.
   * @param {Pair} size
   * @param {number} rounding
   * @param {Style} style
   */
  rectangle(corner, size, rounding, style) {
    const path = new Path2D();
    path.roundRect(...corner, ...size, rounding);
    this.paint(path, style);
  }

  /**
   * @param {Pair} from
   * @param {Pair} to
   * @param {string} colour
   */
  arrow(from, to, colour) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (!(length > 2)) return;
    const head = Math.min(length, 10) / length;
    const [dx, dy] = [head * (to[0] - from[0]), head * (to[1] - from[1])];
    const [x, y] = [to[0] - dx, to[1] - dy];
    this.line([from, [x, y]], { stroke: colour, width: Math.min(3.5, length / 3) });
    this.line([to, [x - 0.6 * dy, y + 0.6 * dx], [x + 0.6 * dy, y - 0.6 * dx]], { fill: colour });
  }

  /**
   * If a point is outside the plotting area, draws an arrow where the line to it crosses the border.
   * @param {Pair} pixel
   * @param {string} colour
   * @param {Pair} [origin] Where that line starts; by default in the middle.
   * @returns {boolean} Whether it is outside.
   */
  pointIfOutside([x, y], colour, origin) {
    const { left, top, right, bottom } = this.area;
    if (x >= left - 1 && x <= right + 1 && y >= top - 1 && y <= bottom + 1) return false;
    const [fromX, fromY] = origin ?? [(left + right) / 2, (top + bottom) / 2];
    const [across, down] = [x - fromX, y - fromY];
    /** @type {(share: number) => Pair} */
    const onTheWay = share => [fromX + share * across, fromY + share * down];
    const roomAcross = across < 0 ? fromX - left : right - fromX;
    const roomDown = down < 0 ? fromY - top : bottom - fromY;
    const toBorder = Math.min(across === 0 ? Infinity : (roomAcross - 3) / Math.abs(across), (roomDown - 3) / Math.abs(down));
    this.arrow(onTheWay(toBorder - POINTER_LENGTH / Math.hypot(across, down)), onTheWay(toBorder), colour);
    return true;
  }

  /**
   * @param {string} text
   * @param {Pair} at
   * @param {{ colour?: string, align?: CanvasTextAlign, size?: number, bold?: boolean, halo?: string, angle?: number }}
   * style
   */
  text(text, at, { colour = this.colours.muted, align = 'center', size = 11, bold = false, halo, angle = 0 } = {}) {
    const context = this.context;
    context.save();
    context.translate(...at);
    context.rotate(angle);
    context.font = `${bold ? 600 : 400} ${size}px ${this.font}`;
    context.textAlign = align;
    context.textBaseline = 'middle';
    if (halo) {
      context.strokeStyle = halo;
      context.lineWidth = 3;
      context.strokeText(text, 0, 0);
    }
    context.fillStyle = colour;
    context.fillText(text, 0, 0);
    context.restore();
  }

  /**
   * Numbers along the bottom and the left of the plotting area, and what they measure.
   * @param {string} xLabel
   * @param {string} yLabel
   */
  axes(xLabel, yLabel) {
    const { box, area } = this;
    for (const x of ticks(...box.x, (area.right - area.left) / 40)) {
      const [label, [across]] = [short(x, 6), this.toPixels([x, box.y[0]])];
      if (across + label.length * DIGIT_WIDTH / 2 <= this.width) this.text(label, [across, area.bottom + 11]);
    }
    for (const y of ticks(...box.y, Math.max((area.bottom - area.top) / 30, 5))) {
      this.text(short(y, 6), [area.left - 5, this.toPixels([box.x[0], y])[1]], { align: 'right' });
    }
    this.text(xLabel, [(area.left + area.right) / 2, area.bottom + 26], { size: 12 });
    this.text(yLabel, [8, (area.top + area.bottom) / 2], { size: 12, angle: -Math.PI / 2 });
  }

  /** The outline of the plotting area. */
  frame() {
    const { left, top, right, bottom } = this.area;
    const path = new Path2D();
    path.roundRect(left, top, right - left, bottom - top, 6);
    return path;
  }

  /**
   * @param {Path2D} outline
   * @param {() => void} draw
   */
  within(outline, draw) {
    this.context.save();
    this.context.clip(outline);
    draw();
    this.context.restore();
  }

  /**
   * @param {Path2D} path
   * @param {Style} style
   */
  paint(path, { stroke, fill, width = 1, dash = [], opacity = 1 }) {
    const context = this.context;
    context.save();
    context.globalAlpha *= opacity;
    if (fill) {
      context.fillStyle = fill;
      context.fill(path);
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dash);
      context.stroke(path);
    }
    context.restore();
  }
}

/**
 * The pixels that the numbers of an upright axis need.
 * @param {Pair} ends
 */
export function roomForNumbers(ends) {
  return 5 + DIGIT_WIDTH * Math.max(...ticks(...ends, 12).map(value => short(value, 6).length));
}

/** @param {Pair[]} points */
export function polyline(points) {
  const path = new Path2D();
  for (const point of points) path.lineTo(...point);
  return path;
}

/**
 * @param {Pair} centre
 * @param {number} radius
 */
export function disc(centre, radius) {
  const path = new Path2D();
  path.arc(...centre, Math.max(radius, 0), 0, 2 * Math.PI);
  return path;
}

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}
