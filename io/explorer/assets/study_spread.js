// The quantiles of the optimum under uncertainty, and the robust regime.

/** @param {Value} share */
function perCent(share) {
  return numberText(share === null ? null : 100 * share, 3);
}

class SpreadView {
  /**
   * @param {Atlas} atlas
   * @param {StudyFrame} frame
   */
  constructor(atlas, frame) {
    this.atlas = atlas;
    this.frame = frame;
    this.element = element('section', {id: 'spread', class: 'card'});
  }

  /** @type {(uncertainty: Uncertainty) => string[]} */
  sentences({robust, keptShare, infeasibleShare, unboundedShare}) {
    const reliability = perCent(this.frame.reliability);
    return [
      robust.status === 'optimal' ?
        say('robustNote', reliability, this.frame.samples, perCent(robust.share),
            outcomeText(this.atlas, robust)) :
        say('noRobust', reliability),
      keptShare === null ? '' : say('keptShare', perCent(keptShare)),
      say('infeasibleShare', perCent(infeasibleShare)),
      unboundedShare ? say('unboundedShare', perCent(unboundedShare)) : '',
    ].filter(Boolean);
  }

  /** @param {Scene} scene */
  draw({slice}) {
    const uncertainty = slice.study?.uncertainty;
    if (!uncertainty) return;
    const figures = studyFigures(this.atlas);
    const own = figures.map(({name}) => figureOf(slice, 'optimum', this.atlas.column(name)));
    /** @type {(heading: string, values: Value[]) => string[]} */
    const row = (heading, values) => [heading, ...values.map((value) => numberText(value))];
    const rows = [
      ...uncertainty.quantiles.map((at) => row(say('quantile', perCent(at.probability)), at.figures)),
      row(say('own'), own), row(say('robust'), uncertainty.robust.figures)];
    const grid = table(['', ...figures.map(titleOf)], rows);
    grid.rows[rows.length].className = 'objective';
    this.element.replaceChildren(element('h2', {}, say('spread')),
        element('div', {class: 'scroll'}, grid),
        ...this.sentences(uncertainty).map((sentence) => element('p', {}, sentence)));
  }
}
