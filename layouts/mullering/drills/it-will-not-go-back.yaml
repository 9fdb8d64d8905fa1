# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A signal that will not go to STOP
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} and then {second} are coming from Yandering. {first} is to wait at Mullering for a while.
lesson: >-
  A block does not put out a green light. On Arc each crew coming to such a signal is restrained, and then worked
  past it as at STOP.
rules: [irregular-restrain, illegal-stop-and-block, illegal-tell-maintainer]
setup: [route 2 4]
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 103.55, facing: down, stops: [{ place: Mullering, track: "Main", until: 1500 }], to: Korrelup }
  - { name: second, type: [Railcar, Trip], from: Yandering, after: 75, stops: [{ place: Mullering, track: "Loop" }] }
events:
  - { when: start + 3, do: fail signal 2 stuck }
objectives:
  - { text: "Restrain {second}.", when: second restrained }
  - { text: Bring it into the loop., when: second arrives }
mistakes:
  - { rule: irregular-restrain }
