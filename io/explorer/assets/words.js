// Phrases and numbers as text, in the page's language.

/** @type {(key: keyof typeof PHRASES, ...values: (string | number)[]) => string} */
function say(key, ...values) {
  const {lang, dataset: {basis = 'tested'}} = document.documentElement;
  const range = lang !== 'ru' ? basis : basis === 'tested' ? 'исследованной' : 'принятой';
  return PHRASES[key][lang === 'ru' ? 1 : 0].replace('{basis}', range)
      .replace(/\{(\d)\}/g, (_, index) => String(values[index])).replace(/ %/g, '\u00a0%');
}

/** @type {(operation: string) => string} A job may have an operation of its own. */
function operationText(operation) {
  return Object.keys(PHRASES).includes(operation) ?
      say(/** @type {keyof typeof PHRASES} */ (operation)) : capitalised(operation);
}

/** @param {string} text */
function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {Value | undefined} value
 * @param {number} [digits] The most significant digits.
 */
function numberText(value, digits = 4) {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) < 1e-5 || Math.abs(rounded) >= 1e7);
  const text = (isExtreme ? rounded.toExponential().replace('+', '') : String(rounded)).replace(/^-/, '−');
  return document.documentElement.lang === 'ru' ? text.replace('.', ',') : text;
}

/**
 * @param {Value} value
 * @param {Measure} measure
 * @param {number} [digits]
 */
function amountText(value, {unit}, digits) {
  return numberText(value, digits) + (unit && value !== null ? `\u00a0${unit}` : '');
}

/** @type {(measure: Measure) => string} "Feed, mm/rev" */
function titleOf({label, unit}) {
  return unit ? `${label}, ${unit}` : label;
}

/** @type {(axis: ShownAxis, index: number) => string} "6.35 mm", or "1/4 in (6.35 mm)". */
function axisValueText(axis, index) {
  const amount = amountText(axis.values[index], axis, 6);
  const name = axis.names[index];
  return name ? `${name} (${amount})` : amount;
}

/** @type {(axis: ShownAxis, index: number) => string} "Diameter 6.35 mm"; a name needs no label. */
function axisPlaceText(axis, index) {
  const value = axisValueText(axis, index);
  return axis.names[index] ? value : `${axis.label} ${value}`;
}

/** @type {(atlas: Atlas, verdict: Verdict) => string} */
function verdictText(atlas, {broken, extrapolated}) {
  const limits = broken.filter((limit) => !atlas.frame.limits[limit].isSteps);
  const words = [limits.length ? say('breaks', atlas.limitWords(limits)) : say('feasible')];
  if (limits.length < broken.length) words.push(say('betweenSteps'));
  if (extrapolated) words.push(say('extrapolated'));
  return words.join('; ');
}

/** @type {(atlas: Atlas, outcome: Outcome) => string} */
function outcomeText(atlas, {status, binding, extrapolated}) {
  if (status !== 'optimal') return say(status);
  const words = [binding.length ? say('heldBy', atlas.limitWords(binding)) : say('free')];
  if (extrapolated) words.push(say('extrapolated'));
  if (atlas.hasBackstop(binding)) words.push(say('backstop'));
  return words.join('; ');
}
