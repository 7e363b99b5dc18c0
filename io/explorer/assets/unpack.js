// Reads what pack.cpp wrote.

/**
 * @typedef {object} Field A surface over a slice's cells, row by row.
 * @property {Float64Array} values NaN where there is none.
 * @property {Float64Array} smooth The values or their logarithms: whichever was packed.
 * @property {boolean} logarithmic
 * @property {number} quantum
 */

/**
 * @param {string} text
 * @param {number} [length] Zeros are added up to it.
 * @returns {number[]}
 */
function unpackIntegers(text, length = 0) {
  const integers = [];
  let folded = 0;
  let weight = 1;
  for (let i = 0; i < text.length; ++i) {
    const group = text.charCodeAt(i) - 63;
    folded += (group % 32) * weight;
    weight *= 32;
    if (group >= 32) continue;
    integers.push(folded % 2 ? -(folded + 1) / 2 : folded / 2);
    folded = 0;
    weight = 1;
  }
  while (integers.length < length) integers.push(0);
  return integers;
}

/** @type {(cells: Float64Array, start: number, count: number, stride: number) => void} */
function sumTwice(cells, start, count, stride) {
  for (const first of [2, 1]) {
    for (let i = first; i < count; ++i) cells[start + i * stride] += cells[start + (i - 1) * stride];
  }
}

/** @type {(packed: PackedField, slice: Slice) => Field} */
function unpackField([logarithmic, quantum, differences, gaps], slice) {
  const columns = slice.speeds.length;
  const rows = slice.feeds.length;
  const ordered = unpackIntegers(differences, rows * columns);
  const cells = new Float64Array(rows * columns).map((_, i) => {
    const row = Math.floor(i / columns);
    return ordered[i % columns ? rows + i - row - 1 : row];
  });
  for (let column = 0; column < columns; ++column) sumTwice(cells, column, rows, columns);
  for (let row = 0; row < rows; ++row) sumTwice(cells, row * columns, columns, 1);

  const smooth = cells.map((quanta) => quanta * quantum);
  let first = 0;
  unpackIntegers(gaps).forEach((run, index) => {
    if (index % 2) smooth.fill(NaN, first, first + run);
    first += run;
  });
  return {values: logarithmic ? smooth.map(Math.exp) : smooth, smooth, logarithmic, quantum};
}

/** @typedef {{values: Value[], verdict: Verdict}} Row A regime, with a value for each quantity. */

/** @type {(regimes: Regimes | null, slice: Slice) => Row[]} */
function rowsOf(regimes, slice) {
  if (!regimes) return [];
  return unpackIntegers(regimes.verdicts, regimes.columns[0]?.length).map((number, row) => ({
    values: regimes.columns.map((column) => column && column[row]),
    verdict: slice.verdicts[number],
  }));
}

/** @type {(text: string) => Promise<any>} */
function inflate(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; ++i) bytes[i] = letters.charCodeAt(i);
  const stream = new (Reflect.get(window, 'DecompressionStream'))('deflate');
  const writer = stream.writable.getWriter();
  writer.write(bytes);
  writer.close();
  return new Response(stream.readable).json();
}

/** One combination's data. A slice is unpacked when it is first asked for, so a large page opens fast. */
class Atlas {
  /**
   * @param {Frame} frame
   * @param {string[]} packed Its slices, and perhaps others after them.
   */
  constructor(frame, packed) {
    this.frame = frame;
    this.packed = packed;
    /** @type {Map<number, Promise<Slice>>} */
    this.slices = new Map();
  }

  /**
   * @param {number[]} place An index into each outer axis.
   * @returns {Promise<Slice>}
   */
  slice(place) {
    const index = this.frame.axes.reduce((sum, axis, i) => sum * axis.values.length + place[i], 0);
    const slice = this.slices.get(index) ?? inflate(this.packed[index]);
    this.slices.set(index, slice);
    return slice;
  }

  /**
   * The slices at every value of one axis, the others being as in `place`.
   * @param {number[]} place
   * @param {number} axis
   */
  slicesAlong(place, axis) {
    const {values} = this.frame.axes[axis];
    return Promise.all(values.map((_, index) => this.slice(replaced(place, axis, index))));
  }

  get hasSteps() {
    return this.frame.speedSteps.length + this.frame.feedSteps.length > 0;
  }

  /** The life that people think in: a length under the bell law, and minutes under another. */
  get usualLife() {
    return this.frame.hasBell || this.frame.objective === 'tool_life' ? 'tool_life' : 'tool_life_time';
  }

  /** @param {string} name A quantity's. */
  column(name) {
    return this.frame.quantities.findIndex((quantity) => quantity.name === name);
  }

  /** @param {string} name */
  quantity(name) {
    return this.frame.quantities[this.column(name)];
  }

  /** @param {number[]} limits */
  limitWords(limits) {
    return limits.map((limit) => this.frame.limits[limit].label).join(', ');
  }

  /** @param {number[]} limits */
  hasBackstop(limits) {
    return limits.some((limit) => this.frame.limits[limit].isBackstop);
  }

  /** @param {Verdict} verdict Whether it breaks a limit; lying between gearbox steps is none. */
  isForbidden(verdict) {
    return verdict.broken.some((limit) => !this.frame.limits[limit].isSteps);
  }
}

/** @type {(place: number[], axis: number, index: number) => number[]} */
function replaced(place, axis, index) {
  return place.map((old, i) => (i === axis ? index : old));
}

/** @type {(length: number, count: number) => number[]} Indices spread evenly, with both ends. */
function spread(length, count) {
  const kept = Math.min(length, count);
  return d3.range(kept).map((/** @type {number} */ i) =>
    Math.round((i * (length - 1)) / Math.max(kept - 1, 1)));
}

/** @type {(values: number[], target: number) => number} */
function nearestIndex(values, target) {
  return d3.scan(values.map((value) => Math.abs(value - target))) ?? 0;
}
