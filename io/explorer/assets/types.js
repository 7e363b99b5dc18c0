// The data that the program writes into the page. Every number is already in the units shown.

/**
 * What all slices share; see frame_json.cpp.
 * @typedef {object} Frame
 * @property {'en' | 'ru'} language
 * @property {string} version
 * @property {string} title
 * @property {string} operation
 * @property {'cost' | 'part_time' | 'energy' | 'tool_life' | 'feed_rate'} objective
 * @property {boolean} hasBell
 * @property {boolean} hasCorrections
 * @property {OuterAxis[]} axes Machinability, diameter, and any others.
 * @property {Quantity[]} quantities The spindle speed and the feed come first.
 * @property {Record<number, Limit>} limits
 * @property {string[]} lineResponses
 * @property {number[]} speedSteps
 * @property {number[]} feedSteps
 * @property {string[]} sources
 * @property {string} about The material, and the variables that no control sets.
 * @property {'tested' | 'assumed' | 'tested or assumed'} rangeBasis
 * @property {number[]} lives The minutes under which a life is short, and over which it is endless.
 * @property {number[] | null} atlasCells Speeds and feeds of the atlas's surfaces.
 * @property {StudyFrame | null} study
 * @property {boolean} studyLeftOut
 */

/**
 * The frame of the first combination that has data, with what only the page has.
 * @typedef {Frame & {job: string, categories: Category[], members: Member[]}} PageFrame
 * @typedef {{name: string, label: string, labels: string[]}} Category Machine, tool or material.
 * @typedef {{noData: string, firstSlice: number, frame: string | null}} Member Row-major over those.
 */

/**
 * @typedef {{label: string, unit: string}} Measure
 * @typedef {Measure & {values: number[], names: string[], total: number}} ShownAxis
 * @typedef {ShownAxis & {name: string, tested: number[] | null, assumed: boolean}} OuterAxis
 * @typedef {Measure & {name: string, mapped: boolean, varies: boolean}} Quantity
 * @typedef {{label: string, text: string, isBackstop: boolean, isSteps: boolean}} Limit
 * @typedef {'optimal' | 'infeasible' | 'unbounded' | 'invalid'} Status
 * @typedef {number | null} Value Null is undefined, or infinite.
 * @typedef {[logarithmic: boolean, quantum: number, differences: string, gaps: string]} PackedField
 * @typedef {{broken: number[], extrapolated: boolean}} Verdict
 * @typedef {{columns: (Value[] | null)[], verdicts: string}} Regimes A column for each quantity.
 */

/**
 * One outer point; see slice_json.cpp.
 * @typedef {object} Slice
 * @property {Status} status
 * @property {'example' | 'catalogue' | 'handbook' | 'measured' | null} evidence
 * @property {boolean} proved
 * @property {number[]} [dial] The optimum in round figures that keep every limit.
 * @property {number[]} binding
 * @property {number[]} conflict
 * @property {Value[]} shadowPrices
 * @property {number} effectiveMachinability
 * @property {number[]} speeds The columns of the cells.
 * @property {number[]} feeds Their rows.
 * @property {boolean[]} logarithmic Whether each of those two is spaced so.
 * @property {(PackedField | null)[]} fields For each quantity.
 * @property {(PackedField | null)[]} rooms For each limit; below 0 where it is broken.
 * @property {string} cellVerdicts Packed indices into `verdicts`.
 * @property {Verdict[]} verdicts
 * @property {Regimes | null} optimum
 * @property {Regimes | null} peak
 * @property {Regimes | null} steps
 * @property {Regimes} section
 * @property {number[][]} polygon
 * @property {Value[][][]} responseLines
 * @property {Study | null} study
 */

/**
 * See study_json.cpp.
 * @typedef {object} StudyFrame
 * @property {string[]} inputs
 * @property {ShownAxis[]} axes
 * @property {boolean} scenariosLeftOut
 * @property {number} samples
 * @property {number} reliability
 */

/**
 * `figures` are always the objective, the spindle speed, the feed and the tool life.
 * @typedef {object} Study
 * @property {{figures: Value[], side: 'both' | 'rising' | 'falling'}[]} elasticities
 * @property {Value[]} own The job's own value on each axis.
 * @property {Scenarios} scenarios
 * @property {{axis: number, value: number, below: number[] | null, above: number[] | null}[]} changes
 * @property {Uncertainty | null} uncertainty
 */

/**
 * @typedef {{status: Status, binding: number[], extrapolated: boolean}} Outcome
 * @typedef {object} Scenarios Row-major over the study's axes.
 * @property {Value[][]} columns The objective, the spindle speed, the feed, and regret in per cent.
 * @property {(Outcome & {ownBreaks: boolean})[]} kinds
 * @property {number[]} kindNumbers
 */

/**
 * @typedef {object} Uncertainty
 * @property {{probability: number, figures: Value[]}[]} quantiles
 * @property {{label: string, first: Value[], total: Value[]}[]} indices Each with its interval.
 * @property {Value} infeasibleShare
 * @property {Value} unboundedShare
 * @property {Value} keptShare
 * @property {Outcome & {figures: Value[], share: Value}} robust
 */

/** @typedef {any} D3 D3 5 ships no types: the library, a selection or a scale. */

/** @type {D3} */
const d3 = Reflect.get(window, 'd3');
