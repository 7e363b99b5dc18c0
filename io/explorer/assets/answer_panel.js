// The optimum in words and figures, beside the regime that the pointer is on.

/** @type {(kind: 'warning' | 'danger', text: string) => HTMLElement} */
function notice(kind, text) {
  return element('p', {class: `notice ${kind}`}, text);
}

class AnswerPanel {
  /** @param {Atlas} atlas */
  constructor(atlas) {
    this.atlas = atlas;
    this.summary = element('div', {id: 'summary'});
    this.figures = element('div', {id: 'figures'});
    this.element = element('section', {id: 'answer', class: 'card'}, this.summary, this.figures);
    /** @type {Row | undefined} */
    this.optimum = undefined;
    /** @type {Row | undefined} */
    this.peak = undefined;
  }

  /** @param {Slice} slice */
  draw(slice) {
    [this.optimum] = rowsOf(slice.optimum, slice);
    [this.peak] = rowsOf(slice.peak, slice);
    const parts = this.optimum ? this.solved(slice, this.optimum) : this.unsolved(slice);
    if (!slice.proved) parts.push(notice('warning', say('unproved')));
    if (this.atlas.frame.hasCorrections && this.atlas.frame.hasBell) {
      parts.push(element('p', {}, say('effective', numberText(slice.effectiveMachinability))));
    }
    if (this.atlas.frame.about) parts.push(element('p', {class: 'note'}, this.atlas.frame.about));
    const heading = `${say('optimum')}: ${say(this.atlas.frame.objective)}`;
    this.summary.replaceChildren(element('h2', {}, heading), ...parts);
  }

  /** @type {(slice: Slice, optimum: Row) => HTMLElement[]} */
  solved(slice, {values, verdict}) {
    const {quantities, lives} = this.atlas.frame;
    const regime = (slice.dial ?? []).map((value, decision) => element('span', {},
        element('b', {}, numberText(value, 13)), ` ${quantities[decision].unit}`));
    const results = ['feed_rate', 'tool_life_time', 'cost'].map((name) => this.atlas.column(name))
        .filter((column) => values[column])
        .map((column) => `${quantities[column].label} ${this.figure(column, values, 3)}\u00a0${quantities[column].unit}`);
    /** @type {HTMLElement[]} */
    const parts = [element('p', {class: 'regime'}, ...regime), element('p', {}, results.join(' · '))];
    const isShort = (values[this.atlas.column('tool_life_time')] ?? lives[0]) < lives[0] * (1 - 1e-7);
    if (this.atlas.hasBackstop(slice.binding)) parts.unshift(notice('danger', say('backstop')));
    else if (isShort) parts.push(notice('warning', say('shortLife', lives[0])));
    if (this.atlas.hasSteps) parts.push(element('p', {}, say('bestSteps')));
    if (slice.binding.length === 0) parts.push(element('p', {}, `${capitalised(say('free'))}.`));
    else parts.push(this.limitList(slice.binding, slice.shadowPrices, true));
    if (verdict.extrapolated) parts.push(notice('warning', say('tryFirst')));
    if (slice.evidence) parts.push(element('p', {class: 'note'}, say(slice.evidence)));
    return parts;
  }

  /** @type {(column: number, values: Value[] | undefined, digits: number) => string} */
  figure(column, values, digits) {
    const isEndless = column === this.atlas.column('tool_life_time') &&
        (values?.[column] ?? 0) > this.atlas.frame.lives[1];
    return isEndless ? say('endlessLife') : numberText(values?.[column], digits);
  }

  /** @type {(slice: Slice) => HTMLElement[]} */
  unsolved({status, conflict}) {
    const headline = notice('danger', `${capitalised(say(status === 'optimal' ? 'invalid' : status))}.`);
    if (status === 'unbounded') return [headline, element('p', {}, say('addLimit'))];
    if (conflict.length === 0) return [headline];
    return [headline, element('p', {}, say('conflict')), this.limitList(conflict, [], false)];
  }

  /** @type {(limits: number[], prices: Value[], binding: boolean) => HTMLElement} */
  limitList(limits, prices, binding) {
    return element('ul', {}, ...limits.map((limit) => {
      const {label, text} = this.atlas.frame.limits[limit];
      const price = prices[limit];
      return element('li', {}, element('b', {}, capitalised(binding ? say('heldBy', label) : label)),
          price ? ` (${say('shadowPrice', numberText(price, 2))})` : '', element('code', {}, text));
    }));
  }

  /**
   * Sets a regime beside the optimum: the peak, unless another is given.
   * @param {string} [heading]
   * @param {Row} [row]
   */
  compare(heading = say(this.peak ? 'peak' : 'pointer'), row = this.peak) {
    const {quantities, objective} = this.atlas.frame;
    const figures = table(['', say('optimum'), heading], quantities.map(({label, unit}, index) => [
      element('span', {}, `${label} `, element('small', {}, unit)),
      this.figure(index, this.optimum?.values, 5),
      numberText(row?.values[index], index < 2 ? 5 : 4),
    ]));
    quantities.forEach(({name}, index) => {
      const line = figures.tBodies[0].rows[index];
      line.dataset.quantity = name;
      line.classList.toggle('objective', name === objective);
      line.hidden = ['cost', 'energy'].includes(name) && this.optimum?.values[index] === 0;
    });
    const verdict = row ? `${heading} – ${verdictText(this.atlas, row.verdict)}.` : '';
    const kind = row && this.atlas.isForbidden(row.verdict) ? 'verdict forbidden' : 'verdict';
    this.figures.replaceChildren(figures, element('p', {class: kind}, verdict));
  }
}
