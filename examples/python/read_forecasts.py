"""Prints what each `anchored` forecast says of the day's close, until Ctrl-C."""

import contextlib
import functools
import io
import os
from typing import Any

import avro.io
import avro.schema
from confluent_kafka import Consumer, KafkaException
from confluent_kafka.schema_registry import SchemaRegistryClient

registry = SchemaRegistryClient({"url": os.environ.get("DAYCURVE_SCHEMA_REGISTRY_URL", "http://127.0.0.1:8081")})


@functools.cache
def reader(schema_id: int) -> avro.io.DatumReader:
    return avro.io.DatumReader(avro.schema.parse(registry.get_schema(schema_id).schema_str))


def decode(value: bytes) -> Any:
    """Confluent's wire format is byte 0, a 4-byte schema id, then Avro."""
    return reader(int.from_bytes(value[1:5], "big")).read(avro.io.BinaryDecoder(io.BytesIO(value[5:])))


def show(forecast: dict[str, Any]) -> None:
    interval = forecast["intervals"][0]
    print(
        f"{forecast['symbol']} {forecast['asOf']:%Y-%m-%dT%H:%M:%SZ} close {forecast['point'][-1]:.2f},"
        f" {interval['level']:.0%} within {interval['lower'][-1]:.2f} to {interval['upper'][-1]:.2f}",
        flush=True,
    )


def main() -> None:
    settings = {
        "bootstrap.servers": os.environ.get("DAYCURVE_BOOTSTRAP_SERVERS", "127.0.0.1:9092"),
        "group.id": "python-example",
        "auto.offset.reset": "earliest",
        # Hides the forecasts of a transaction that a crash undid.
        "isolation.level": "read_committed",
    }
    with contextlib.closing(Consumer(settings)) as consumer, contextlib.suppress(KeyboardInterrupt):
        consumer.subscribe(["daycurve.forecasts.anchored"])
        while True:
            message = consumer.poll(1)
            if message is None:
                continue
            if message.error():
                raise KafkaException(message.error())
            show(decode(message.value()))


if __name__ == "__main__":
    main()
