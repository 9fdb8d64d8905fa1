# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Set for the main line
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is at platform 2, for Corrawong. The shift before has cleared signal WN5 for Penhurst.
lesson: >-
  A driver who has seen a signal clear may start without looking again. Have them stay, hear it back, and only then
  alter the route.
rules: [restrict-standing, stay-read-back]
setup: [route WN5 M23.3]
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 240 }], to: To Corrawong }
objectives:
  - { text: "Send {first} down the branch.", when: first passes C23.5 }
mistakes:
  - { rule: stay-read-back }
  - { rule: restrict-standing, when: start, do: [cancel WN5 alter] }
