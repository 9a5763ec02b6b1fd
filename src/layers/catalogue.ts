import { memo } from '../checker/cache';
import type { Provenance } from '../checker/provenance';
import { declaringPackageOf } from '../checker/provenance';
import type { Project } from './project';
import type { Settings } from './settings';

/** A deny list, by kind. A name covers its subpaths, and `*` stands for any part of a name. */
const CATALOGUE = {
  database: `pg pg-promise pg-pool postgres slonik mysql mysql2 mariadb sqlite sqlite3 better-sqlite3 mssql tedious
    oracledb mongodb mongoose @typegoose/typegoose cassandra-driver neo4j-driver couchbase nano pouchdb rethinkdb
    arangojs faunadb dynamoose electrodb level dexie idb realm typeorm sequelize sequelize-typescript knex objection
    bookshelf kysely drizzle-orm prisma @prisma/client .prisma/client @prisma/adapter-* @mikro-orm/* @nestjs/typeorm
    @nestjs/mongoose @nestjs/sequelize nestjs-slonik nestjs-prisma @elastic/elasticsearch @opensearch-project/opensearch
    @nestjs/elasticsearch meilisearch algoliasearch @clickhouse/client @influxdata/influxdb-client @libsql/client
    @neondatabase/serverless @planetscale/database @vercel/postgres @supabase/supabase-js @pinecone-database/pinecone
    @aws-sdk/client-dynamodb @aws-sdk/lib-dynamodb @google-cloud/firestore node:sqlite bun:sqlite`,
  cache: `redis ioredis iovalkey @redis/* @upstash/redis @vercel/kv memcached memjs keyv @keyv/* cache-manager
    @nestjs/cache-manager`,
  queue: `amqplib amqp-connection-manager kafkajs node-rdkafka @confluentinc/kafka-javascript bull bullmq bee-queue
    agenda pg-boss nats @nats-io/* mqtt zeromq pulsar-client sqs-consumer @nestjs/bull @nestjs/bullmq
    @nestjs/microservices @golevelup/nestjs-rabbitmq @temporalio/client @aws-sdk/client-sqs @aws-sdk/client-sns
    @google-cloud/pubsub @azure/service-bus`,
  network: `axios got ky node-fetch cross-fetch isomorphic-fetch undici superagent request request-promise needle ofetch
    wretch graphql-request @apollo/client urql @urql/core @nestjs/axios @angular/common/http @grpc/grpc-js ws
    socket.io-client soap ssh2 basic-ftp ldapjs @octokit/rest octokit
    node:http node:https node:http2 node:net node:tls node:dgram node:dns`,
  'web framework': `express fastify @fastify/* koa koa-router @koa/* @hapi/hapi restify hono h3 elysia polka next/server
    next/headers @nestjs/platform-* @nestjs/websockets @apollo/server apollo-server apollo-server-* @trpc/server socket.io
    express-serve-static-core inversify-express-utils routing-controllers`,
  mail: `nodemailer @nestjs-modules/mailer @sendgrid/* mailgun.js mailgun-js postmark resend node-mailjet @mailchimp/*
    twilio @slack/web-api @aws-sdk/client-ses @aws-sdk/client-sesv2`,
  cloud: `aws-sdk @aws-sdk/* @google-cloud/* googleapis @azure/* firebase firebase-admin @firebase/* minio cloudinary
    @vercel/blob @kubernetes/client-node dockerode`,
  payment: `stripe @stripe/* braintree @paypal/* paypal-rest-sdk square @adyen/api-library razorpay @mollie/api-client
    @paddle/paddle-node-sdk chargebee`,
  model: `openai @anthropic-ai/* @google/genai @google/generative-ai cohere-ai @mistralai/* groq-sdk ollama replicate
    @huggingface/inference langchain @langchain/* @ai-sdk/*`,
  'file system': 'node:fs fs-extra graceful-fs',
  process: 'node:child_process node:cluster node:worker_threads node:readline execa shelljs',
};

/** A package on the list. One that the settings add is a kind of its own. */
export interface Vendor {
  name: string;
  kind: string;
}

function patternOf(name: string): RegExp {
  const escaped = name.replace(/^node:|\/\*\*$/g, '').replace(/[.+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^(?:node:)?${escaped.replaceAll('*', '[^/]*')}(?=/|$)`);
}

const finderOf = memo((settings: Settings) => {
  const allowed = (settings.allowedPackages ?? []).map(patternOf);
  const added = (settings.infrastructurePackages ?? []).map((name) => ({ kind: name, pattern: patternOf(name) }));
  const builtIn = Object.entries(CATALOGUE).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => ({ kind, pattern: patternOf(name) })),
  );
  const known = new Map<string, Vendor | 'allowed' | undefined>();
  return (specifier: string, isExternal: boolean): Vendor | 'allowed' | undefined => {
    const key = `${String(isExternal)} ${specifier}`;
    if (!known.has(key)) {
      // A `paths` alias or a workspace package may share a name with a package on the built-in list.
      const entry = [...(isExternal ? builtIn : []), ...added].find(({ pattern }) => pattern.test(specifier));
      const vendor = entry && { name: entry.pattern.exec(specifier)?.[0] ?? specifier, kind: entry.kind };
      known.set(key, allowed.some((pattern) => pattern.test(specifier)) ? 'allowed' : vendor);
    }
    return known.get(key);
  };
});

/** The catalogued package that a name comes from, by the specifiers on its way and then by its declaration. */
export function vendorOf(
  { program, settings }: Project,
  { specifiers, symbol }: Pick<Provenance, 'specifiers' | 'symbol'>,
): Vendor | undefined {
  const find = finderOf(settings);
  const declaredIn = symbol && declaringPackageOf(program, symbol);
  for (const { text, isExternal } of [...specifiers, ...(declaredIn ? [{ text: declaredIn, isExternal: true }] : [])]) {
    const found = find(text, isExternal);
    if (found) return found === 'allowed' ? undefined : found;
  }
  return undefined;
}

/** Names that drivers export but that do no I/O: ids, errors, address checks and constants. */
export function isPureHelper(name: string): boolean {
  return /^(?:is[A-Z]\w*|ObjectI[dD]|UUID|Decimal\d*|Long|Binary|Types|constants|STATUS_CODES|METHODS|\w*(?:Error|Exception))$/.test(
    name,
  );
}
