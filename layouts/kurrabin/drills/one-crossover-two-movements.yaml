# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: One crossover, two movements
layout: ../layout.yaml
grade: 5
briefing: >-
  By notice, {first} is to come in to platform 2 and {second} to the loop. Each is standing at its home signal, and
  no route leads to either road from that end.
lesson: >-
  The interlocking knows nothing of an unsignalled movement, so only the checklist and your own books keep two of
  them apart. At Moss Vale in 2010 two unsignalled movements were authorised over one crossover (ATSB RO-2010-006).
rules: [unsignalled-checklist, pass-conflict, pass-facing-secured]
minutes: 40
trains:
  - { name: first, type: [Railcar], line: Up Main, km: 202.02, facing: up, stops: [{ place: Kurrabin, track: "2" }] }
  - { name: second, type: [Railcar], line: Branch, km: 202.02, facing: up, stops: [{ place: Kurrabin, track: Loop }] }
objectives:
  - { text: "Authorise {first} in.", when: first authorised 4 }
  - { text: "Authorise {second} in.", when: second authorised 6 }
  - { text: "See {second} arrive.", when: second arrives }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: unsignalled-checklist }
  - { rule: pass-conflict, when: first authorised 4, do: [authorise second 6 24 last none failed none block clear] }
