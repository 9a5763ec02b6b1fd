export abstract class Marker {
  private readonly timers: number[] = [];
  abstract label(): string;
  protected refreshEvery(seconds: number, refresh: () => void) {
    this.timers.push(setInterval(refresh, seconds * 1000));
  }
  dispose() {
    for (const timer of this.timers.splice(0)) clearInterval(timer);
  }
}

export class StationMarker extends Marker {
  label() {
    return 'Station';
  }
}

export class ScooterMarker extends Marker {
  trail: string[] = [];
  label() {
    return `Scooter, seen ${String(this.trail.length)} times`;
  }
  follow(locate: () => string) {
    this.refreshEvery(5, () => this.trail.push(locate()));
  }
  override dispose() {
    this.trail = [];
  }
}

export function lastSeen(marker: Marker) {
  return (marker as ScooterMarker).trail.at(-1);
}
