FROM eclipse-temurin:25-jre
COPY target/taskboard.jar /taskboard.jar
USER 1000
ENV DEWAR_PROFILE=production DEWAR_HOST=0.0.0.0
EXPOSE 5000
ENTRYPOINT ["java", "-jar", "/taskboard.jar"]
