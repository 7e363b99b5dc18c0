// Saves a chart as an SVG file that stands alone.

/** @type {(chart: Chart, headings: string[]) => string} With its headings and its legend. */
function standaloneSvg(chart, headings) {
  const pad = 12;
  const lineHeight = 20;
  const width = Number(chart.svg.attr('width'));
  const svg = d3.create('svg').attr('font-family', FONT).attr('font-size', 12).attr('fill', INK);
  defineHatch(svg);
  svg.append('rect').attr('width', '100%').attr('height', '100%').attr('fill', '#fff');

  let y = pad;
  headings.forEach((text, index) => {
    svg.append('text').attr('x', pad).attr('y', y + 12).attr('font-weight', index ? null : 'bold')
        .text(shortened(text, width));
    y += lineHeight;
  });
  const plot = svg.append(() => chart.svg.node().cloneNode(true)).attr('x', pad).attr('y', y);
  plot.select('.marker').remove();
  y += Number(chart.svg.attr('height')) + pad;

  let x = 0;
  for (const [label, style] of chart.legend) {
    const length = textWidth(label) + 46;
    if (x > 0 && x + length > width) [x, y] = [0, y + lineHeight];
    const entry = svg.append('g').attr('transform', `translate(${pad + x},${y})`);
    drawSample(entry, style);
    entry.append('text').attr('x', 30).attr('y', 12).text(capitalised(label));
    x += length;
  }
  const size = [width + 2 * pad, y + lineHeight + pad];
  svg.attr('width', size[0]).attr('height', size[1]).attr('viewBox', `0 0 ${size.join(' ')}`);
  // A user's text may hold control codes, which XML forbids.
  return new XMLSerializer().serializeToString(svg.node()).replace(/[\0-\b\v\f\x0e-\x1f]/g, '\ufffd');
}

/** @type {(chart: Chart, name: string, headings: string[]) => void} */
function saveChart(chart, name, headings) {
  const file = new Blob([standaloneSvg(chart, headings)], {type: 'image/svg+xml'});
  const link = element('a', {href: URL.createObjectURL(file), download: `${name}.svg`});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
