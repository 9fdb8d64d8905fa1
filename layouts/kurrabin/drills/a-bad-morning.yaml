# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A bad morning at Kurrabin
layout: ../layout.yaml
grade: 5
briefing: >-
  Three trains are booked: {first} and {third} down, and {second} up. Deal with whatever comes, most urgent first.
lesson: >-
  With several things wrong at once, protect first, then keep the trains moving, then catch up on the paper.
rules: [illegal-stop-and-block, pass-points-set, can-warn, can-record, worksite-clear, pass-unknown-block]
minutes: 60
settings: { repairS: 480 }
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 198.62, facing: down, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Yarranook, after: 30, stops: [{ place: Kurrabin, track: "1" }], to: To Ellerby }
  - { name: third, type: [Railcar, Express], from: From Ellerby, after: 420, to: To Yarranook }
events:
  - { when: start, do: fail signal 3 illegal }
  - { when: start + 40, do: fail points 56 }
  - { when: start + 120, do: fail track UM6T slow }
  - { when: second passes 4, do: request worksite 4 DL3T }
  - { when: third passes 197.3, do: fail track DM11T }
objectives:
  - { text: "Get {first} away.", when: first leaves }
  - { text: "Get {second} away.", when: second passes 10 }
  - { text: "Get {third} away.", when: third passes 204.5 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: illegal-stop-and-block }
  - { rule: can-warn }
