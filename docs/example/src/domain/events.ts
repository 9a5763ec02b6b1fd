import type { Receipt } from '../application/end-rental';

export interface RentalEvent {
  rider: string;
}
export interface RentalEnded extends RentalEvent {
  receipt: Receipt;
}
export interface Listener {
  handle(event: RentalEvent): void;
}

export class Takings implements Listener {
  cents = 0;
  handle(event: RentalEnded) {
    this.cents += event.receipt.cents;
  }
}
