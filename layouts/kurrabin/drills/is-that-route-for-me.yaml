# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Is that route for me?
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is at platform 2, for Yarranook. The shift before you has set its route.
lesson: >-
  A driver who can see that the road is wrong will stop and ask. Have them stay, and only then alter the route.
rules: [restrict-standing, stay-read-back]
setup: [route 7 C204.1]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
objectives:
  - { text: "Get {first} to Yarranook.", when: first leaves "To Yarranook" }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: stay-read-back }
