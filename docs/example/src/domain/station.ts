export class Station {
  private readonly docked = new Set<string>();
  private readonly shifts = new Map<string, number>();

  dock(vehicle: string) {
    if (this.docked.size < 20) this.docked.add(vehicle);
  }
  release(vehicle: string) {
    if (!this.docked.delete(vehicle)) throw new Error(`${vehicle} is not docked here`);
  }
  freeDocks() {
    return 20 - this.docked.size;
  }
  logHours(mechanic: string, hours: number) {
    this.shifts.set(mechanic, (this.shifts.get(mechanic) ?? 0) + hours);
  }
  overtime(mechanic: string) {
    return Math.max(0, (this.shifts.get(mechanic) ?? 0) - 40);
  }
  mechanics() {
    return [...this.shifts.keys()].sort();
  }
}
