/** A few unexpected texts among expected ones cost little, so they cause no pause. */
const MISSES_BEFORE_PAUSE = 8;
const TEXTS_IN_PAUSE = 63;

/**
 * Decides when one type's fast reader is tried. An attempt that fails near the end of a text is wasted, and a peer
 * that sends one such text usually sends only those. This changes the speed, and never a result.
 */
export class Backoff {
  /** Each hit takes back one miss. */
  private misses = 0;
  private pause = 0;

  shouldTry(text: string): boolean {
    if (this.pause > 0) {
      this.pause--;
      return false;
    }
    // With a bracket at the end, no token can run past it. V8 slows a function for good once it reads out of bounds.
    return text.length > 0 && (text.charCodeAt(text.length - 1) | 0x20) === 0x7d;
  }

  hit(): void {
    if (this.misses > 0) this.misses--;
  }

  miss(): void {
    if (this.misses < MISSES_BEFORE_PAUSE) this.misses++;
    else this.pause = TEXTS_IN_PAUSE;
  }
}
