import type { Rental, RentalRepository } from '../domain/rentals';
import { fare, type Tariff } from '../domain/tariff';
import { HttpPayments } from '../infrastructure/http-payments';

export interface Receipt {
  cents: number;
}

export async function endRental(
  rentals: Pick<RentalRepository, 'save' | 'remove'>,
  rental: Rental,
  tariff: Tariff,
): Promise<Receipt> {
  const cents = fare(tariff, rental.minutes);
  if (rental.minutes === 0) rentals.remove(rental.id);
  else rentals.save(rental);
  await new HttpPayments().collect(rental.rider, cents);
  return { cents };
}
