export interface Rental {
  id: string;
  rider: string;
  minutes: number;
}

export interface RentalRepository {
  findById(id: string): Rental | undefined;
  findByRider(rider: string): Rental[];
  /** Inserts the rental, or replaces the one with its id. */
  save(rental: Rental): void;
  remove(id: string): void;
  countAll(): number;
  totalMinutes(): number;
  exportCsv(): string;
}
