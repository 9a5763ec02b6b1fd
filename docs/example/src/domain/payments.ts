export interface Payments {
  collect(rider: string, cents: number): Promise<void>;
}
