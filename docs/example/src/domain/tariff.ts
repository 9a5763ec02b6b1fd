export abstract class Tariff {
  constructor(readonly cents: number) {}
}
export class PerMinute extends Tariff {
  readonly minimumMinutes = 5;
}
export class PerHour extends Tariff {
  readonly graceMinutes = 10;
}
export class DayPass extends Tariff {
  readonly includedMinutes = 240;
}

export function fare(tariff: Tariff, minutes: number): number {
  if (tariff instanceof PerMinute) return tariff.cents * Math.max(minutes, tariff.minimumMinutes);
  if (tariff instanceof PerHour) return tariff.cents * Math.ceil((minutes - tariff.graceMinutes) / 60);
  if (tariff instanceof DayPass) return tariff.cents * Math.ceil(minutes / tariff.includedMinutes);
  return 0;
}

export async function surgeFactor(): Promise<number> {
  const response = await fetch('/demand');
  return Number(await response.text());
}
