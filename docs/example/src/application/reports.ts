import type { RentalRepository } from '../domain/rentals';

export function averageMinutes(rentals: RentalRepository): number {
  return rentals.totalMinutes() / rentals.countAll();
}

export function history(rentals: Pick<RentalRepository, 'findById' | 'findByRider'>, id: string) {
  const rental = rentals.findById(id);
  return rental ? rentals.findByRider(rental.rider) : [];
}
