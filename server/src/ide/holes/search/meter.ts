const STEPS_BETWEEN_PAUSES = 4000;

/** The budget of one search. It counts work and never time, so an answer is the same on every machine. */
export class Meter {
  spent = 0;
  private pausedAt = 0;

  constructor(public limit: number) {}

  get isSpent(): boolean {
    return this.spent >= this.limit;
  }

  spend(steps: number): void {
    this.spent += steps;
  }

  /** Whether to let other work have a turn now. */
  takesPause(): boolean {
    if (this.spent - this.pausedAt < STEPS_BETWEEN_PAUSES) return false;
    this.pausedAt = this.spent;
    return true;
  }
}
