// Elements and form controls. Text only ever enters the page as text nodes.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** A labelled list to choose from. Its value is the index of the choice. */
class Menu {
  /**
   * @param {string} id
   * @param {string} label
   * @param {string[]} choices
   * @param {number} first
   * @param {() => void} changed
   */
  constructor(id, label, choices, first, changed) {
    this.select = element('select', {id}, ...choices.map((choice) => element('option', {}, choice)));
    this.select.selectedIndex = first;
    this.select.addEventListener('change', changed);
    this.element = element('label', {class: 'menu'}, element('span', {}, label), this.select);
  }

  get value() {
    return this.select.selectedIndex;
  }

  set value(index) {
    this.select.selectedIndex = index;
  }
}

/** A check box, with a sample of what it switches. */
class Switch {
  /**
   * @param {string} id
   * @param {string} label
   * @param {boolean} on
   * @param {() => void} changed
   * @param {Style} [style]
   */
  constructor(id, label, on, changed, style) {
    this.box = element('input', {id, type: 'checkbox'});
    this.box.checked = on;
    this.box.addEventListener('change', changed);
    this.element = element('label', {class: 'switch'}, this.box, style ? swatch(style) : '', label);
  }

  get on() {
    return this.box.checked;
  }
}

/** A menu and a slider for one outer axis. */
class AxisPicker {
  /**
   * @param {OuterAxis} axis
   * @param {() => void} changed
   */
  constructor(axis, changed) {
    const follow = (/** @type {number} */ index) => {
      this.value = index;
      changed();
    };
    const choices = axis.values.map((_, index) => axisValueText(axis, index));
    this.choices = choices;
    const label = axis.name === 'machinability' && axis.names.length ? say('material') : axis.label;
    this.menu = new Menu(`pick-${axis.name}`, label, choices, 0, () => follow(this.value));
    this.slider = element('input', {
      'type': 'range', 'min': '0', 'max': String(choices.length - 1), 'aria-label': label,
    });
    this.slider.addEventListener('input', () => follow(this.slider.valueAsNumber));
    this.slider.hidden = this.menu.select.disabled = choices.length === 1;
    this.element = element('div', {class: 'picker'}, this.menu.element, this.slider);
    this.element.classList.toggle('fixed', choices.length === 1);
  }

  /** @returns {number} */
  get value() {
    return this.menu.value;
  }

  set value(index) {
    this.menu.value = this.slider.valueAsNumber = index;
    this.slider.setAttribute('aria-valuetext', this.choices[index]);
  }
}

/** @type {(headings: string[], rows: (Node | string)[][]) => HTMLTableElement} */
function table(headings, rows) {
  const head = element('tr', {}, ...headings.map((text) => element('th', {scope: 'col'}, text)));
  const body = rows.map(([heading, ...cells]) => element('tr', {},
      element('th', {scope: 'row'}, heading), ...cells.map((cell) => element('td', {}, cell))));
  return element('table', {}, element('thead', {}, head), element('tbody', {}, ...body));
}
