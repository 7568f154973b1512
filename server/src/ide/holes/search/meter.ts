const STEPS_BETWEEN_PAUSES = 4000;

/** The budget of one search. It counts work and never time, so an answer is the same on every machine. */
export class Meter {
  spent = 0;
  private pausedAt = 0;

  constructor(private limit: number) {}

  get isSpent(): boolean {
    return this.spent >= this.limit;
  }

  spend(steps: number): void {
    this.spent += steps;
  }

  get left(): number {
    return this.limit - this.spent;
  }

  /** Gives up all but so many of the steps that are left. */
  leave(steps: number): void {
    this.limit = Math.min(this.limit, this.spent + steps);
  }

  /** Whether to let other work have a turn now. */
  takesPause(): boolean {
    if (this.spent - this.pausedAt < STEPS_BETWEEN_PAUSES) return false;
    this.pausedAt = this.spent;
    return true;
  }
}
