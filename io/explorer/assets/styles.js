// How marks look. Colours are from the palettes of Okabe and Ito and of Tol, which stay apart for
// colour-blind eyes; lines also differ in their dashes, and points in their shapes.

/**
 * @typedef {object} Style
 * @property {string} colour Of a line or an outline.
 * @property {number} [width]
 * @property {string} [dash]
 * @property {string} [fill] Of an area or a symbol; 'hatch' for hatching.
 * @property {'Circle' | 'Star' | 'Triangle' | 'Cross' | 'Diamond'} [symbol]
 * @property {number} [size] Of a symbol, in square pixels.
 */

const INK = '#1c2530';
const MUTED = '#56616e';
const BLUE = '#0072b2';
const VERMILION = '#c44e00';
const INDIGO = '#332288';
const SERIES_COLOURS = ['#007a59', '#aa4499', '#936a00', '#2a86ad', '#882255', '#6b6b1f'];
const SERIES_DASHES = ['7 3', '2 2', '9 3 2 3', '4 4', '12 4', '6 2 1 2 1 2'];
const AREA_COLOURS = ['#dde3ea', '#77aadd', '#ee8866', '#eedd88', '#44bb99', '#ffaabb', '#99ddff',
  '#bbcc33', '#aa77cc'];

/** @type {Record<string, Style>} */
const STYLES = {
  life: {colour: BLUE, width: 1},
  objective: {colour: VERMILION, width: 1.2},
  rate: {colour: MUTED, width: 1.2, dash: '1 3'},
  limit: {colour: INK, width: 1.2, fill: 'hatch'},
  hatch: {colour: 'none', fill: 'hatch'},
  polygon: {colour: '#007a59', width: 3.5, fill: 'none'},
  characteristic: {colour: INDIGO, width: 2.6},
  guide: {colour: MUTED, width: 1, dash: '4 3'},
  tested: {colour: 'none', fill: '#e3f1ea'},
  optimum: {colour: INK, width: 1.2, fill: '#ffd23f', symbol: 'Star', size: 150},
  peak: {colour: '#fff', width: 1, fill: INDIGO, symbol: 'Triangle', size: 80},
  step: {colour: INK, width: 1, fill: INK, symbol: 'Circle', size: 28},
  hollow: {colour: MUTED, width: 1, fill: '#fff', symbol: 'Circle', size: 22},
  missing: {colour: 'none', fill: INK, symbol: 'Cross', size: 34},
  probe: {colour: INK, width: 2, fill: 'none', symbol: 'Circle', size: 150},
};

/** @type {(index: number) => Style} */
function seriesStyle(index) {
  const turn = index % SERIES_COLOURS.length;
  return {colour: SERIES_COLOURS[turn], dash: SERIES_DASHES[turn], width: 1.3};
}

/** @type {(parent: D3, path: string, style: Style) => D3} */
function drawPath(parent, path, {colour, width, dash, fill}) {
  return parent.append('path').attr('d', path).attr('stroke', colour).attr('stroke-width', width)
      .attr('stroke-dasharray', dash).attr('stroke-linejoin', 'round')
      .attr('fill', fill === 'hatch' ? 'url(#hatch)' : fill ?? 'none');
}

/** @type {(parent: D3, at: number[], style: Style) => D3} */
function drawSymbol(parent, at, style) {
  const path = d3.symbol().type(d3[`symbol${style.symbol}`]).size(style.size)();
  return drawPath(parent, path, style).attr('transform', `translate(${at})`);
}

/** @type {(parent: D3, style: Style) => void} A sample in a box of 26 by 16 pixels. */
function drawSample(parent, style) {
  if (style.symbol) drawSymbol(parent, [13, 8], {...style, size: Math.min(style.size ?? 0, 80)});
  else drawPath(parent, style.fill ? 'M3,3h20v10h-20z' : 'M1,8h24', style);
}

/** @param {Style} style */
function swatch(style) {
  const svg = d3.create('svg').attr('width', 26).attr('height', 16).attr('aria-hidden', true);
  drawSample(svg, style);
  return svg.node();
}

/** @param {D3} svg Gains the pattern that `fill: 'hatch'` refers to. */
function defineHatch(svg) {
  const pattern = svg.append('defs').append('pattern').attr('id', 'hatch').attr('width', 7)
      .attr('height', 7).attr('patternUnits', 'userSpaceOnUse').attr('patternTransform', 'rotate(45)');
  pattern.append('rect').attr('width', 7).attr('height', 7).attr('fill', '#eceef1');
  drawPath(pattern, 'M3,0v7', {colour: '#8b949f', width: 1});
}
