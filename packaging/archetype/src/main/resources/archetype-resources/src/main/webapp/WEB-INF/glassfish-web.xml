<?xml version="1.0" encoding="UTF-8"?>
<!-- GlassFish and Payara would otherwise load their own, older libraries in place of the WAR's. -->
<glassfish-web-app>
  <class-loader delegate="false"/>
</glassfish-web-app>
