import { averageMinutes } from '../application/reports';
import type { HttpPayments } from '../infrastructure/http-payments';
import { MemoryRentals } from '../infrastructure/memory-rentals';

export class Dashboard {
  private readonly rentals = new MemoryRentals();
  render() {
    return `Average ride: ${averageMinutes(this.rentals).toFixed(1)} minutes`;
  }
}

export class TopUpPage {
  constructor(private readonly payments: HttpPayments) {}
  submit(rider: string) {
    return this.payments.collect(rider, 500);
  }
}
