<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor name="dewar">
  <requiredProperties>
    <!-- The resources and jar plugins leave out a file named .gitignore. -->
    <requiredProperty key="dot">
      <defaultValue>.</defaultValue>
    </requiredProperty>
    <requiredProperty key="starter">
      <defaultValue>small</defaultValue>
      <validationRegex>small|site</validationRegex>
    </requiredProperty>
    <!-- An archetype can leave files out only by a Groovy script, which fails on a JDK that is newer than Maven's
         Groovy. So the files that were not asked for go where the build's leftovers go. -->
    <requiredProperty key="small">
      <defaultValue>#if(${starter} == 'small').#{else}target/unused#end</defaultValue>
    </requiredProperty>
    <requiredProperty key="site">
      <defaultValue>#if(${starter} == 'site').#{else}target/unused#end</defaultValue>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>__small__/src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>__small__/src/test/java</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory>__small__/src/main/resources</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>__site__/src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>__site__/src/test/java</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory>__site__/src/main/resources</directory>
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
