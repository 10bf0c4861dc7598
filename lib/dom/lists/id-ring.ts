/**
 * A list of distinct node ids that is edited at a cursor, like a gap buffer. It is a ring buffer
 * that starts at the cursor, so an edit costs its distance from the last one, and going from one
 * end of the list to the other is one step.
 */
export class IdRing {
  length: number;
  private slots: Int32Array;
  /** The slot of the id after the cursor. */
  private head = 0;
  /** How many ids come before the cursor. */
  private cursor = 0;
  private readonly members: Set<number>;

  constructor(ids: readonly number[]) {
    this.length = ids.length;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(ids.length + 1)));
    this.slots.set(ids);
    this.members = new Set(ids);
  }

  has(id: number): boolean {
    return this.members.has(id);
  }

  at(index: number): number {
    return this.fromHead(
      index < this.cursor ? index - this.cursor + this.length : index - this.cursor,
    );
  }

  /** Puts the cursor before an id that is in the list. */
  seekBefore(id: number): void {
    let distance = 0;
    while (this.fromHead(distance) !== id && this.fromHead(this.length - 1 - distance) !== id)
      distance++;
    this.rotate(this.fromHead(distance) === id ? distance : -distance - 1);
    this.cursor = (this.cursor + this.length) % this.length;
  }

  seekAfter(id: number): void {
    this.seekBefore(id);
    this.rotate(1);
  }

  seekEnd(isEnd: boolean): void {
    this.rotate(this.cursor * 2 < this.length ? -this.cursor : this.length - this.cursor);
    this.cursor = isEnd ? this.length : 0;
  }

  /** Adds an id before the cursor. */
  insert(id: number): void {
    if (this.length === this.slots.length) {
      const slots = new Int32Array(this.length * 2);
      slots.set(this.slots.subarray(this.head));
      slots.set(this.slots.subarray(0, this.head), this.length - this.head);
      this.slots = slots;
      this.head = 0;
    }
    this.slots[this.slot(this.length++)] = id;
    this.cursor++;
    this.members.add(id);
  }

  remove(id: number): void {
    this.seekBefore(id);
    this.head = this.slot(1);
    this.length--;
    this.members.delete(id);
  }

  private slot(offset: number): number {
    return (this.head + offset) & (this.slots.length - 1);
  }

  private fromHead(offset: number): number {
    return this.slots[this.slot(offset)];
  }

  private rotate(steps: number): void {
    for (let step = 0; step < steps; step++) {
      this.slots[this.slot(this.length)] = this.fromHead(0);
      this.head = this.slot(1);
    }
    for (let step = 0; step > steps; step--) {
      this.slots[this.slot(-1)] = this.fromHead(this.length - 1);
      this.head = this.slot(-1);
    }
    this.cursor += steps;
  }
}
