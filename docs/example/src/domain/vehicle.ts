export interface Vehicle {
  readonly id: string;
  unlock(): void;
  charge(percent: number): void;
}

export class Scooter implements Vehicle {
  locked = true;
  battery = 100;
  constructor(readonly id: string) {}
  unlock() {
    this.locked = false;
  }
  charge(percent: number) {
    this.battery = Math.min(100, this.battery + percent);
  }
}

export class Bicycle implements Vehicle {
  locked = true;
  constructor(readonly id: string) {}
  unlock() {
    this.locked = false;
  }
  charge() {
    throw new Error('A bicycle has no battery');
  }
}
