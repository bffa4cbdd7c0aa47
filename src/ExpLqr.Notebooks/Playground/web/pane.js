// A canvas that is sharp on any screen, with a plotting area and the few shapes that the views draw. Shapes take CSS
// pixels.

import { moved } from './model.js';
import { between, clamp, shareOf, short, ticks } from './numbers.js';
import { themeColours } from './theme.js';

/**
 * @import { Pair } from './model.js'
 * @typedef {{ x: Pair, y: Pair }} Box The low and the high end of each axis.
 * @typedef {{ stroke?: string, fill?: string, width?: number, dash?: number[], opacity?: number }} Style
 * @typedef {{
 *   colour?: string, align?: CanvasTextAlign, size?: number, bold?: boolean, halo?: string, angle?: number
 * }} TextStyle
 */

/** A canvas drops a line whose end is absurdly far away, so points are pulled in to this many pixels. */
const FARTHEST = 1e5;

const POINTER_LENGTH = 20;

/** A generous guess at the width of a digit on an axis, in pixels. */
const DIGIT_WIDTH = 7;

export class Pane {
  /** @type {Box} What the plotting area shows. */
  box = { x: [0, 1], y: [0, 1] };

  /**
   * Clears the canvas for one frame. The plotting area is what some margins leave of it.
   * @param {HTMLCanvasElement} canvas
   */
  constructor(canvas, { left = 0, top = 0, right = 0, bottom = 0 } = {}) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;

    // The plotting area's sides, size, middle and outline.
    this.left = left;
    this.top = top;
    this.right = this.width - right;
    this.bottom = this.height - bottom;
    this.across = this.right - left;
    this.up = this.bottom - top;
    /** @type {Pair} */
    this.middle = [left + this.across / 2, top + this.up / 2];
    this.frame = new Path2D();
    this.frame.roundRect(left, top, this.across, this.up, 6);

    this.colours = themeColours;
    this.font = getComputedStyle(canvas).fontFamily;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.lineJoin = this.context.lineCap = 'round';
  }

  /** @type {(point: Pair) => Pair} */
  toPixels = ([x, y]) => {
    const across = shareOf(x, this.box.x) * this.across;
    const up = shareOf(y, this.box.y) * this.up;
    const shrink = Math.min(1, FARTHEST / Math.hypot(across, up));
    return [this.left + shrink * across, this.bottom - shrink * up];
  };

  /** @param {number} x */
  xOf(x) {
    return this.toPixels([x, this.box.y[0]])[0];
  }

  /** @param {number} y */
  yOf(y) {
    return this.toPixels([this.box.x[0], y])[1];
  }

  /**
   * The point under a pixel, or the nearest that the plotting area shows.
   * @param {number} x
   * @param {number} y
   * @returns {Pair}
   */
  fromPixels(x, y) {
    return [
      clamp(between(this.box.x, (x - this.left) / this.across), ...this.box.x),
      clamp(between(this.box.y, (this.bottom - y) / this.up), ...this.box.y),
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
    const shaft = moved(to, -1, from);
    const length = Math.hypot(...shaft);
    if (!(length > 2)) return;
    const head = Math.min(length, 10) / length;
    const neck = moved(to, -head, shaft);
    /** @type {Pair} */
    const sideways = [-0.6 * shaft[1], 0.6 * shaft[0]];
    this.line([from, neck], { stroke: colour, width: Math.min(3.5, length / 3) });
    this.line([to, moved(neck, head, sideways), moved(neck, -head, sideways)], { fill: colour });
  }

  /**
   * If a point is outside the plotting area, draws an arrow where the line to it crosses the border.
   * @param {Pair} pixel
   * @param {Pair} origin Where that line starts.
   * @returns {boolean} Whether it is outside.
   */
  pointIfOutside([x, y], origin = this.middle) {
    const { left, top, right, bottom } = this;
    if (x >= left - 1 && x <= right + 1 && y >= top - 1 && y <= bottom + 1) return false;
    const [fromX, fromY] = origin;
    const way = moved([x, y], -1, origin);
    const roomAcross = (x < fromX ? fromX - left : right - fromX) - 3;
    const roomDown = (y < fromY ? fromY - top : bottom - fromY) - 3;
    const toBorder = Math.min(x === fromX ? Infinity : roomAcross / Math.abs(way[0]), roomDown / Math.abs(way[1]));
    const tip = moved(origin, toBorder, way);
    this.arrow(moved(tip, -POINTER_LENGTH / Math.hypot(...way), way), tip, this.colours.danger);
    return true;
  }

  /**
   * @param {string} text
   * @param {Pair} at
   * @param {TextStyle} style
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
    const { box, left, bottom, middle } = this;
    for (const x of ticks(...box.x, this.across / 40)) {
      const [label, pixel] = [short(x, 6), this.xOf(x)];
      if (pixel + label.length * DIGIT_WIDTH / 2 <= this.width) this.text(label, [pixel, bottom + 11]);
    }
    for (const y of ticks(...box.y, Math.max(this.up / 30, 5))) {
      this.text(short(y, 6), [left - 5, this.yOf(y)], { align: 'right' });
    }
    this.text(xLabel, [middle[0], bottom + 26], { size: 12 });
    this.text(yLabel, [8, middle[1]], { size: 12, angle: -Math.PI / 2 });
  }

  /**
   * The axes of a chart against time, with zero halfway up.
   * @param {number} duration
   * @param {number} reach How far the upright axis goes on each side of zero.
   * @param {string} timeLabel
   */
  timeAxes(duration, reach, timeLabel, valueLabel = '') {
    this.box = { x: [0, duration], y: [-reach, reach] };
    this.axes(timeLabel, valueLabel);
    this.line([this.toPixels([0, 0]), this.toPixels([duration, 0])], { stroke: this.colours.muted, dash: [2, 4] });
  }

  /**
   * @param {Pair[]} points In the units of the axes.
   * @param {string} stroke
   */
  curve(points, stroke) {
    this.within(this.frame, () => this.line(points.map(this.toPixels), { stroke, width: 2 }));
  }

  fillPanel() {
    this.paint(this.frame, { fill: this.colours.panel });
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
