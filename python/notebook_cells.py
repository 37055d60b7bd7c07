"""The cells of the starter notebooks. Synth picks those that fit a connection, by the name after each "%%"."""

# ruff: noqa: E402
from pyspark.sql import SparkSession

from spark_connections import connect

# %% connect
spark = SparkSession.builder.getOrCreate()
data = connect(spark, "connection")

# %% sample
sample = spark.createDataFrame(
    [("north", 12.0), ("south", None), (None, 18.0), ("north", 12.0)],
    "region string, amount double",
)

# %% read_own_sample
import time
import uuid

# The path of a CSV file or folder in the container. Left empty, the sample is written and read back.
SOURCE = ""

folder = f"getting-started/{time.strftime('%Y%m%d-%H%M%S')}-{uuid.uuid4().hex[:6]}"
with data.explained():
    if not SOURCE:
        sample.write.csv(data.path(f"{folder}/sample"), header=True)
    frame = spark.read.csv(data.path(SOURCE or f"{folder}/sample"), header=True, inferSchema=True)
    frame.show(5)

# %% read_what_is_there
from urllib.parse import unquote

# The path of a CSV file or folder in the container. Left empty, a CSV file at the top is read.
SOURCE = ""

with data.explained():
    if SOURCE:
        paths = [data.path(SOURCE)]
    else:
        listing = spark.read.load(data.path(), format="binaryFile", pathGlobFilter="*.csv")
        paths = [unquote(row.path) for row in listing.select("path").take(1)]
    if not paths:
        print("The container can be read, but has no CSV file at the top. Going on with a sample.")
    frame = spark.read.csv(paths, header=True, inferSchema=True) if paths else sample
    frame.show(5)

# %% wrangle
from pyspark.sql import functions as sf
from pyspark.sql.types import NumericType, StringType

# Missing numbers become the column's mean, missing text becomes "None", and repeated rows go.
with data.explained():
    columns = []
    for item in frame.schema:
        column = frame["`" + item.name.replace("`", "``") + "`"]
        if isinstance(item.dataType, NumericType):
            column = sf.coalesce(column, sf.lit(frame.agg(sf.mean(column)).collect()[0][0]))
        elif isinstance(item.dataType, StringType):
            column = sf.coalesce(column, sf.lit("None"))
        columns.append(column.alias(item.name))
    wrangled = frame.select(columns).dropDuplicates()
    wrangled.show(5)

# %% write
target = data.path(f"{folder}/wrangled")
with data.explained():
    wrangled.write.parquet(target)
    print(f"Wrote {spark.read.parquet(target).count()} rows to {target}")

# %% write_on_request
import uuid

WRITE_BACK = False

if WRITE_BACK:
    target = data.path(f"getting-started/{uuid.uuid4().hex[:12]}/wrangled")
    with data.explained():
        wrangled.write.parquet(target)
        print(f"Wrote {spark.read.parquet(target).count()} rows to {target}")
