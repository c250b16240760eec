FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -Dquick -Parchive -Dmaven.test.skip=true package \
    && mkdir unpacked \
    && tar -xzf target/daycurve-*.tar.gz -C unpacked --strip-components=1

# Not Alpine: the native libraries of RocksDB and the compression codecs want glibc and libstdc++.
FROM eclipse-temurin:17.0.17_10-jre-jammy
RUN groupadd --gid 10001 daycurve \
    && useradd --uid 10001 --gid 10001 --home-dir /var/lib/daycurve --create-home --shell /usr/sbin/nologin daycurve
COPY --from=build /build/unpacked /opt/daycurve
ENV PATH=/opt/daycurve/bin:$PATH \
    DAYCURVE_DATA_DIR=/var/lib/daycurve/data
USER 10001:10001
WORKDIR /var/lib/daycurve
VOLUME /var/lib/daycurve
EXPOSE 8080
ENTRYPOINT ["daycurve"]
CMD ["run"]
