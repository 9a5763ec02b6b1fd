import { HttpPayments } from './infrastructure/http-payments';
import { Dashboard, TopUpPage } from './presentation/pages';

export const pages = { dashboard: new Dashboard(), topUp: new TopUpPage(new HttpPayments()) };
