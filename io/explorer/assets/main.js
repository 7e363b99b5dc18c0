// Lays the page out, and draws every view again when a control or the window changes.

/**
 * @typedef {object} Scene What a view is to draw.
 * @property {Slice} slice
 * @property {number[]} place The slice's index on each outer axis.
 * @property {string} caption That place in words.
 * @property {(place: number[]) => void} go Moves to another.
 */

/** @typedef {{element: HTMLElement, draw: (scene: Scene) => void | Promise<void>}} View */

/** @type {(name: string) => string} Its value in the page's address. */
function inAddress(name) {
  return new URLSearchParams(location.hash.slice(1)).get(name) ?? '';
}

/** @type {(axis: OuterAxis) => number} As in the page's address, or else a usual one. */
function firstIndex({name, values, tested}) {
  const asked = parseFloat(inAddress(name));
  if (Number.isFinite(asked)) return nearestIndex(values, asked);
  if (name === 'machinability') return nearestIndex(values, 1);
  return tested ? nearestIndex(values, d3.mean(tested)) : Math.floor((values.length - 1) / 2);
}

/** @type {(frame: Frame) => HTMLElement} */
function pageHeader({title, operation, objective, axes, studyLeftOut, study}) {
  const kind = `${operationText(operation)}: ${say(objective)}`;
  const notes = axes.filter(({values, total}) => values.length < total).map((axis) =>
    say('fewerPoints', axis.label, axis.values.length, axis.total, axis.name));
  if (studyLeftOut) notes.push(say('studyLeftOut'));
  if (study?.scenariosLeftOut) notes.push(say('scenariosLeftOut'));
  return element('header', {}, element('h1', {}, title || kind),
      title ? element('p', {}, kind.startsWith(`${title}:`) ? say(objective) : kind) : '',
      notes.length ? notice('warning', notes.join(' ')) : '');
}

/** @type {(frame: Frame, job: string) => (HTMLElement | string)[]} */
function footerParts({sources, version}, job) {
  /** @type {(title: string, ...parts: HTMLElement[]) => HTMLElement} */
  const folded = (title, ...parts) => element('details', {}, element('summary', {}, title), ...parts);
  return [sources.length ? folded(say('sources'), ...sources.map((text) => element('p', {}, text))) : '',
    folded(say('job'), element('pre', {}, job)), element('p', {}, say('credit', version))];
}

class Explorer {
  constructor() {
    const textOf = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? '';
    /** @type {PageFrame} */
    this.page = JSON.parse(textOf('frame'));
    this.packed = textOf('slices').split('\n');
    this.atlas = new Atlas(this.page, this.packed);
    this.main = element('main', {});
    this.footer = element('footer', {});
    this.loaded = -1; // The number of the combination whose views are on the page.
    this.menus = this.page.categories.map(({name, label, labels}) => {
      const menu = new Menu(`pick-${name}`, label, labels, 0, () => this.redraw([]));
      menu.select.disabled = labels.length === 1;
      return menu;
    });
    this.chooseAsInAddress();
    this.pickers = this.atlas.frame.axes.map((axis) => {
      const picker = new AxisPicker(axis, () => this.redraw(this.views));
      picker.value = firstIndex(axis);
      return picker;
    });
    /** @type {View[]} */
    this.views = [];
    /** @type {Set<View>} */
    this.stale = new Set();
    this.drawing = false;
  }

  /** Where the address names none, the first combination that has data. */
  chooseAsInAddress() {
    const {categories, members} = this.page;
    let rest = members.findIndex(({noData}) => !noData);
    for (let i = categories.length - 1; i >= 0; --i) {
      const {name, labels} = categories[i];
      const asked = labels.indexOf(inAddress(name));
      this.menus[i].value = asked >= 0 ? asked : rest % labels.length;
      rest = Math.floor(rest / labels.length);
    }
  }

  /** @returns {number} */
  get member() {
    return this.page.categories.reduce((sum, {labels}, i) => sum * labels.length + this.menus[i].value, 0);
  }

  /** @returns {number[]} */
  get place() {
    return this.pickers.map((picker) => picker.value);
  }

  /** @type {(make: (redraw: () => void) => View) => HTMLElement} */
  add(make) {
    /** @type {View} */
    const view = make(() => this.redraw([view]));
    this.views.push(view);
    return view.element;
  }

  /** @type {(study: Study | null) => HTMLElement[]} */
  studyParts(study) {
    const {atlas} = this;
    const frame = atlas.frame.study;
    if (!frame || !study) return [];
    const cards = [this.add((redraw) => new TornadoView(atlas, frame, redraw))];
    if (frame.axes.length > 0) cards.push(this.add((redraw) => new CurvesView(atlas, frame, study, redraw)));
    if (frame.axes.length > 1) cards.push(this.add((redraw) => new HeatMapView(atlas, frame, study, redraw)));
    if (study.uncertainty) {
      cards.push(this.add(() => new SobolView(atlas)), this.add(() => new SpreadView(atlas, frame)));
    }
    return [element('h2', {class: 'part'}, say('study')), element('div', {class: 'cards'}, ...cards)];
  }

  /** Makes the views anew for the chosen combination, whose quantities and limits are its own. */
  async load() {
    this.loaded = this.member;
    const {noData, firstSlice, frame} = this.page.members[this.loaded];
    this.views = [];
    this.stale.clear();
    if (noData) {
      this.main.replaceChildren(element('section', {id: 'summary', class: 'card'},
          notice('danger', say('noData', noData))));
      return;
    }
    const atlas = new Atlas(frame ? await inflate(frame) : this.page, this.packed.slice(firstSlice));
    this.atlas = atlas;
    document.documentElement.dataset.basis = atlas.frame.rangeBasis;
    const map = this.add((redraw) => new MapView(atlas, redraw));
    const cards = [this.add(() => new SectionView(atlas))];
    if (atlas.frame.axes.some(({values}) => values.length > 1)) {
      cards.push(this.add((redraw) => new TrendView(atlas, redraw)));
      if (atlas.frame.hasBell) cards.push(this.add((redraw) => new FamilyView(atlas, redraw)));
    }
    const study = this.studyParts((await atlas.slice(this.place)).study);
    this.main.replaceChildren(map, element('div', {class: 'cards'}, ...cards), ...study);
    this.footer.replaceChildren(...footerParts(atlas.frame, this.page.job));
    this.stale = new Set(this.views);
  }

  open() {
    const {page} = this;
    const patterns = d3.create('svg').attr('class', 'patterns').attr('aria-hidden', true);
    defineHatch(patterns);
    document.title = page.title || operationText(page.operation);
    const menus = this.menus.map(({element: menu, select}) =>
      element('div', {class: select.disabled ? 'picker category fixed' : 'picker category'}, menu));
    // Beside a material's name, a machinability of 1 alone says nothing.
    const pickers = this.pickers.filter((_, axis) =>
      axis > 0 || menus.length === 0 || String(page.axes[0].values) !== '1');
    document.body.prepend(patterns.node(), pageHeader(page),
        element('div', {class: 'pickers'}, ...menus.reverse(), ...pickers.map((picker) => picker.element)),
        this.main, this.footer);

    // It reports once at the start too. Drawing changes heights, so only the width counts; and a
    // browser that captures the page shrinks it to nothing for a moment.
    let width = 0;
    new ResizeObserver(() => {
      const {clientWidth} = document.body;
      if (clientWidth === width || (width > 0 && clientWidth < 100)) return;
      width = clientWidth;
      this.redraw(this.views);
    }).observe(document.body);
    window.addEventListener('hashchange', () => {
      this.chooseAsInAddress();
      this.go(page.axes.map(firstIndex));
    });
  }

  /** @param {number[]} place */
  go(place) {
    this.pickers.forEach((picker, axis) => (picker.value = place[axis]));
    this.redraw(this.views);
  }

  /**
   * One view at a time, from the top, so that a dragged slider keeps the map moving.
   * @param {View[]} views
   */
  async redraw(views) {
    for (const view of views) if (this.views.includes(view)) this.stale.add(view);
    if (this.drawing) return;
    this.drawing = true;
    document.body.setAttribute('aria-busy', 'true');
    while (this.loaded !== this.member || this.stale.size > 0) {
      if (this.loaded !== this.member) {
        await this.load();
        continue;
      }
      const [view] = this.views.filter((other) => this.stale.has(other));
      this.stale.delete(view);
      // A view that fails is hidden, or it would go on showing another slice's figures.
      view.element.hidden = false;
      await this.scene().then((scene) => view.draw(scene)).catch((error) => {
        view.element.hidden = true;
        console.error(error);
      });
      await new Promise((resume) => setTimeout(resume));
    }
    this.drawing = false;
    const address = this.atlas.frame.axes.map(({name, values}, i) => `${name}=${values[this.place[i]]}`);
    address.unshift(...this.page.categories.map(({name, labels}, i) =>
      `${name}=${encodeURIComponent(labels[this.menus[i].value])}`));
    history.replaceState(null, '', `#${address.join('&')}`);
    document.body.setAttribute('aria-busy', 'false');
  }

  /** @returns {Promise<Scene>} */
  async scene() {
    const {place} = this;
    const caption = [...this.page.categories.map(({labels}, i) => labels[this.menus[i].value]).reverse(),
      ...this.atlas.frame.axes.map((axis, i) => axisPlaceText(axis, place[i]))].join(' · ');
    return {slice: await this.atlas.slice(place), place, caption, go: (to) => this.go(to)};
  }
}

function start() {
  if ('DecompressionStream' in window) new Explorer().open();
  else document.body.textContent = say('oldBrowser');
}
