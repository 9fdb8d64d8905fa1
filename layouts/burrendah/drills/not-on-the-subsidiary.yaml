# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Not on the subsidiary
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is at Burrendah, for Nulla. Starting signal B5 has a subsidiary for shunting.
lesson: >-
  A subsidiary alone never takes a through movement past a starting signal. If the signal has failed, the train is
  authorised past it at STOP, and still needs the token.
rules: [subsidiary-starting, pass-authority-source]
trains:
  - { name: first, type: [Railcar, Ballast], line: Main, km: 406.96, facing: down, stops: [{ place: Nulla, track: "Main" }] }
events:
  - { when: start, do: fail track M19T }
objectives:
  - { text: "Get {first} away past signal B5.", when: first authorised B5 }
  - { text: See it into the section., when: first passes B5 + 120 }
mistakes:
  - { rule: subsidiary-starting, when: start, do: [shunt B5 BS] }
