<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor name="dewar">
  <requiredProperties>
    <!-- The resources and jar plugins leave out a file named .gitignore. -->
    <requiredProperty key="dot">
      <defaultValue>.</defaultValue>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/test/java</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory>src/main/resources</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory>src/main/webapp</directory>
    </fileSet>
    <fileSet filtered="true" encoding="UTF-8">
      <directory/>
      <includes>
        <include>README.md</include>
        <include>__dot__gitignore</include>
      </includes>
    </fileSet>
  </fileSets>
</archetype-descriptor>
