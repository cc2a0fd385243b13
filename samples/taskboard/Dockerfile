FROM eclipse-temurin:25-jre
RUN install -d -o 1000 /files
COPY target/taskboard.jar /taskboard.jar
USER 1000
ENV DEWAR_PROFILE=production DEWAR_HOST=0.0.0.0
EXPOSE 5000
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/taskboard.jar"]
