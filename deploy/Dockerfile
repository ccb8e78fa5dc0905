# One image for the service and for workers with XFOIL. Build it from the project's root:
#   docker build -f deploy/Dockerfile -t infill:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -pl cli -am -Dmaven.test.skip package \
 && mkdir /infill \
 && tar -xzf "$(bin/release --no-build)" -C /infill --strip-components 1

FROM debian:12-slim
# The Java packages expect the folder of manual pages, which slim images lack.
RUN mkdir -p /usr/share/man/man1 \
 && apt-get update \
 && apt-get install -y --no-install-recommends openjdk-17-jre-headless xfoil curl tini \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home infill
COPY --from=build --chown=10001 /infill /opt/infill
USER 10001
WORKDIR /home/infill
ENV PATH=/opt/infill/bin:$PATH LANG=C.UTF-8
RUN /opt/infill/bin/tune && rm -rf .cache
EXPOSE 8080 9090
# tini reaps what simulators leave behind, and passes signals on.
ENTRYPOINT ["tini", "--", "infill"]
CMD ["--help"]
