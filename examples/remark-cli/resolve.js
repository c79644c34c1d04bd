export {default} from 'emdd/remark'
