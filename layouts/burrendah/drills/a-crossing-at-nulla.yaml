# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A crossing at an unattended loop
layout: ../layout.yaml
grade: 3
briefing: >-
  {down} is at Burrendah and {up} is at Tarlo. They cross at Nulla, where the crews work the points and pass the
  signals themselves. You hold the tokens.
lesson: >-
  At an unattended loop your part is the tokens. Each section's is issued again only when it has been given up. How
  a token is issued here is Signal Desk's own assumption.
rules: [token-and-order]
minutes: 40
trains:
  - { name: down, type: [Railcar, Ballast], line: Main, km: 406.96, facing: down, stops: [{ place: Nulla, track: "Main" }, { place: Tarlo, track: "Platform" }] }
  - { name: up, type: [Railcar], line: Main, km: 413.62, facing: up, stops: [{ place: Nulla, track: "Loop" }, { place: Burrendah, track: "Main" }] }
objectives:
  - { text: "Get {down} away from Nulla.", when: down passes NS3 }
  - { text: "Get {up} away from Nulla.", when: up passes NS6 }
mistakes:
  - { rule: token-and-order, when: down passes NH1, do: [token down Nulla-Tarlo] }
