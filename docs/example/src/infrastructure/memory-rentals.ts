import type { Rental, RentalRepository } from '../domain/rentals';

export class MemoryRentals implements RentalRepository {
  private readonly rows = new Map<string, Rental>();
  findById(id: string) {
    return this.rows.get(id);
  }
  findByRider(rider: string) {
    return [...this.rows.values()].filter((rental) => rental.rider === rider);
  }
  save(rental: Rental) {
    this.rows.set(rental.id, rental);
  }
  remove(id: string) {
    this.rows.delete(id);
  }
  countAll() {
    return this.rows.size;
  }
  totalMinutes() {
    return [...this.rows.values()].reduce((sum, rental) => sum + rental.minutes, 0);
  }
  exportCsv(): string {
    throw new Error('Method not implemented.');
  }
}
