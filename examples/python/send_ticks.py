"""Sends the timestamp,symbol,price lines on standard input to Daycurve, as JSON.

Arguments are further client properties, each name=value.
"""

import csv
import json
import os
import sys

from confluent_kafka import KafkaError, Message, Producer


def check(error: KafkaError | None, _: Message) -> None:
    if error is not None:
        sys.exit(f"a tick was not delivered: {error}")


def main() -> None:
    settings = {
        "bootstrap.servers": os.environ.get("DAYCURVE_BOOTSTRAP_SERVERS", "127.0.0.1:9092"),
        # A retry then keeps the ticks in order.
        "enable.idempotence": "true",
        # Hashes keys as Java does, which saves Daycurve passing ticks on to another partition.
        "partitioner": "murmur2_random",
    }
    for argument in sys.argv[1:]:
        name, _, value = argument.partition("=")
        settings[name] = value
    producer = Producer(settings)
    for row in csv.DictReader(sys.stdin):
        tick = {"symbol": row["symbol"], "timestamp": row["timestamp"], "price": float(row["price"])}
        producer.produce("daycurve.ticks", key=row["symbol"], value=json.dumps(tick), on_delivery=check)
        # Reports deliveries, and waits if the client's queue is filling up.
        producer.poll(1 if len(producer) > 10_000 else 0)
    producer.flush()


if __name__ == "__main__":
    main()
