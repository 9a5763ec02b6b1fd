import { expect, it } from 'vitest';
import { lookUp } from '../../src/layers/catalogue';

it.each(
  Object.entries({
    database: 'pg typeorm/driver @prisma/client/runtime drizzle-orm/pg-core node:sqlite @aws-sdk/client-dynamodb',
    cache: 'ioredis @redis/client',
    queue: 'kafkajs bullmq @aws-sdk/client-sqs',
    network: 'axios http node:https node:dns/promises @angular/common/http',
    'web framework': 'express next/server @nestjs/platform-fastify',
    mail: 'nodemailer/lib/mailer @sendgrid/mail',
    cloud: '@aws-sdk/client-s3 firebase-admin/app',
    payment: 'stripe',
    model: 'openai @anthropic-ai/sdk',
    'file system': 'fs node:fs/promises fs-extra',
    process: 'child_process node:worker_threads',
  }),
)('knows %s packages', (kind, names) => {
  expect(names.split(' ').filter((name) => lookUp({}, name)?.kind !== kind)).toEqual([]);
});

it('leaves out what does no I/O, and names that only start alike', () => {
  const names = `zod class-validator date-fns uuid fp-ts rxjs inversify @nestjs/common @angular/common node:crypto path
    node:events pino express-validator http-status-codes pg-format undici-types request-ip`;
  expect(names.split(/\s+/).filter((name) => lookUp({}, name))).toEqual([]);
});

it.each(['@town/post', '@town/*', '@town', '@town/**'])('adds %s', (name) => {
  expect(lookUp({ infrastructurePackages: [name] }, '@town/post/v2')?.name).toMatch(/^@town/);
  expect(lookUp({ infrastructurePackages: [name] }, '@township/post')).toBeUndefined();
});

it('takes out a package with its subpaths, under either spelling of a Node module', () => {
  const settings = {
    allowedPackages: ['fs', 'node:http', '@aws-sdk/client-s3', 'bus'],
    infrastructurePackages: ['bus'],
  };
  const names = ['node:fs/promises', 'http', '@aws-sdk/client-s3', 'bus', 'https', '@aws-sdk/client-sqs'];
  expect(names.filter((name) => lookUp(settings, name))).toEqual(['https', '@aws-sdk/client-sqs']);
});
