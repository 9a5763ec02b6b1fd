import type { Payments } from '../domain/payments';

export class HttpPayments implements Payments {
  async collect(rider: string, cents: number) {
    await fetch('/payments', { method: 'POST', body: JSON.stringify({ rider, cents }) });
  }
}
