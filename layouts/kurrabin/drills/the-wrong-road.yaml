# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The wrong road
layout: ../layout.yaml
grade: 2
briefing: "{first} stands at platform 2, for Coolabin. The shift before has cleared signal 7 for the main line."
lesson: >-
  A driver who has a PROCEED may start at any moment, so the route is altered only once they have been told to stay.
  They read that back, and you confirm it. Until you do, neither of you knows that the other has it right.
rules: [stay-read-back, restrict-standing]
setup: [route 7 202.9]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2", until: 240 }], to: Coolabin }
objectives:
  - { text: "Send {first} onto the branch.", when: first passes C204.1 }
mistakes:
  - { rule: stay-read-back }
  - { rule: restrict-standing, when: start, do: [cancel 7 alter] }
