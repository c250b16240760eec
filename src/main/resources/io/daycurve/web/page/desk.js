// What the page knows, and how it keeps that fresh: an event says when to ask, and a slow poll covers all the rest.

/** @import {ModelState, Rejected, Score, Status, Today} from './api.js' */
import { ask, follow } from './api.js';

const POLL_MS = 2000;
const SYMBOLS_MS = 10000;

/** A replay closes hundreds of bars a second, and an arrow key runs through symbols almost as fast. */
const REST_MS = 100;

export class Desk {
  /** @type {?Status} */
  status = null;
  /** @type {?string[]} */
  symbols = null;
  /** @type {?string} */
  symbol;
  /** @type {?Today} */
  today = null;
  /** @type {?{scores: Score[], model: ModelState}} */
  nightly = null;
  /** @type {?Rejected[]} null while they cannot be read */
  rejected = null;
  /** @type {?number} the bar whose forecast is shown, while it is not the latest */
  pointsSeen = null;
  /** @type {unknown} why the last round of questions failed, if it did */
  trouble = null;

  /** @type {() => void} */
  #onChange;
  /** @type {?EventSource} */
  #events = null;
  #listedAt = -Infinity;
  #busy = false;
  #askingRejected = false;
  /** @type {?('day' | 'all')} */
  #wanted = null;

  /**
   * @param {?string} symbol
   * @param {() => void} onChange
   */
  constructor(symbol, onChange) {
    this.symbol = symbol;
    this.#onChange = onChange;
  }

  start() {
    setInterval(() => this.#refresh('all'), POLL_MS);
    document.addEventListener('visibilitychange', () => this.#refresh('all'));
    this.#refresh('all');
  }

  /** @param {string} symbol */
  choose(symbol) {
    this.symbol = symbol;
    this.pointsSeen = null;
    this.#stopFollowing();
    this.#refresh('all');
  }

  /** @param {?number} pointsSeen null to follow the latest */
  scrub(pointsSeen) {
    this.pointsSeen = pointsSeen;
    this.#refresh('day');
  }

  /**
   * One round at a time; what is asked for meanwhile becomes one more.
   *
   * @param {'day' | 'all'} extent
   */
  async #refresh(extent) {
    // A browser allows a server six connections, which tabs in the background must not hold.
    if (document.hidden) {
      this.#stopFollowing();
      return;
    }
    this.#wanted = this.#wanted === 'all' ? 'all' : extent;
    if (this.#busy) {
      return;
    }
    this.#busy = true;
    try {
      while (this.#wanted !== null) {
        const all = this.#wanted === 'all';
        this.#wanted = null;
        await this.#round(all);
        this.#onChange();
        await new Promise((resume) => { setTimeout(resume, REST_MS); });
      }
    } finally {
      this.#busy = false;
    }
  }

  /** @param {boolean} all */
  async #round(all) {
    try {
      if (all) {
        await this.#askService();
      }
      if (this.symbol !== null && this.symbols?.includes(this.symbol)) {
        await this.#askSymbol(this.symbol, all);
      }
      this.trouble = null;
    } catch (error) {
      this.trouble = error;
      this.#stopFollowing();
    }
  }

  async #askService() {
    this.status = await ask('status');
    if (!this.status.ready) {
      return;
    }
    if (!this.symbols?.includes(this.symbol ?? '') || performance.now() - this.#listedAt > SYMBOLS_MS) {
      this.symbols = (await ask('symbols')).map(({ symbol }) => symbol);
      this.#listedAt = performance.now();
      this.symbol ??= this.symbols.at(0) ?? null;
    }
    this.#askRejected();
  }

  /** These come from Kafka, not from a store, and the prices must not wait for them. */
  async #askRejected() {
    if (!this.#askingRejected) {
      this.#askingRejected = true;
      this.rejected = await ask('rejected').catch(() => null);
      this.#askingRejected = false;
      this.#onChange();
    }
  }

  /**
   * @param {string} symbol
   * @param {boolean} all
   */
  async #askSymbol(symbol, all) {
    const { pointsSeen } = this;
    const today = await ask('today', pointsSeen === null ? { symbol } : { symbol, pointsSeen: String(pointsSeen) });
    const sameDay = today.symbol === this.today?.symbol && today.curve?.day === this.today.curve?.day;
    if (all || !sameDay) {
      const [scores, model] = await Promise.all([ask('scores', { symbol }), ask('model', { symbol })]);
      this.nightly = { scores, model };
    }
    this.today = today;
    if (!sameDay && pointsSeen !== null) {
      this.scrub(null);
    }
    const following = this.#events !== null && this.#events.readyState !== EventSource.CLOSED;
    if (all && !following && symbol === this.symbol && this.#wanted === null && this.status?.ready) {
      this.#events = follow(symbol, () => this.#refresh('day'));
    }
  }

  #stopFollowing() {
    this.#events?.close();
    this.#events = null;
  }
}
